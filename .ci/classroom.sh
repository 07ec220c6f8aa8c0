#!/usr/bin/env bash
# A class's set-up, made from environment.yml: JupyterLab in Chromium, and marking with and without
# nbgrader. Needs micromamba, and Debian's chromium, chromium-driver and python3-selenium.
# VARLAB_ENVIRONMENT names an environment that was made from that file before.
source "$(dirname "$0")/common.sh"

./varlab --version
environment=${VARLAB_ENVIRONMENT:-$scratch/environment}
[[ -d $environment ]] || micromamba create --yes --quiet --prefix "$environment" --file environment.yml
export JUPYTER_RUNTIME_DIR=$scratch/runtime
inside() { env -u JAVA_HOME micromamba run --prefix "$environment" "$@"; }

expect 0 "$environment" inside mvn --version
expect 0 "$environment/share/jupyter/kernels/varlab" env -u JAVA_HOME -u CONDA_PREFIX -u VIRTUAL_ENV "NB_PYTHON_PREFIX=$environment" ./postBuild
inside /usr/bin/python3 .ci/jupyterlab.py
inside /usr/bin/python3 .ci/marking.py
