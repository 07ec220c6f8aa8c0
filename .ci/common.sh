# Sourced by the scripts beside it: works from the checkout, with a scratch folder that is removed.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
export LC_ALL=C.UTF-8 VARLAB_OFFLINE=1 PYTHONDONTWRITEBYTECODE=1
export JUPYTER_DATA_DIR="$scratch/données de Jupyter" JUPYTER_CONFIG_DIR=$scratch/config

# expect CODE TEXT COMMAND...: the command must exit with CODE and print TEXT.
expect() {
  local code=$1 text=$2 status=0
  shift 2
  "$@" > "$scratch/said" 2>&1 || status=$?
  if [[ $status != "$code" ]] || ! grep -qF -- "$text" "$scratch/said"; then
    cat "$scratch/said"
    echo "FAILED: \"$*\" exited with $status; expected $code and \"$text\"."
    exit 1
  fi
}

# one_cell FILE CODE: writes a notebook of one cell. CODE is put in a JSON string as it is.
one_cell() {
  cat > "$1" << END
{"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [
 {"cell_type": "code", "metadata": {}, "execution_count": null, "outputs": [], "source": "$2"}]}
END
}

# in_jupyter NOTEBOOK: executes it on the installed kernel, and prints the executed notebook.
in_jupyter() {
  /usr/bin/python3 -m nbconvert --to notebook --execute --stdout \
    --ExecutePreprocessor.kernel_name=varlab --ExecutePreprocessor.timeout=-1 "$1"
}
