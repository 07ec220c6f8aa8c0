#!/usr/bin/env bash
# jupyter.sh [NOTEBOOK...]: tests the installed kernel with real Jupyter, which then executes the
# notebooks. Needs Debian's jupyter-nbconvert, python3-nbclient and python3-jupyter-kernel-test.
source "$(dirname "$0")/common.sh"

./varlab install
/usr/bin/python3 .ci/kernel_test.py
for notebook in "$@"; do
  in_jupyter "$notebook" > "$scratch/executed.ipynb"
  if grep -q '<progress' "$scratch/executed.ipynb"; then
    echo "FAILED: a progress bar was saved in $notebook."
    exit 1
  fi
  echo "Jupyter executed $notebook"
done
