#!/usr/bin/env bash
# A fresh clone in a path with a space, and a kernel that outlives it. Needs jupyter-nbconvert.
source "$(dirname "$0")/common.sh"

clone="$scratch/my études/var lab"
git clone -q . "$clone"
ln -s "$clone/varlab" "$scratch/varlab"
cd "$scratch"

LC_ALL=C expect 0 Building ./varlab flow ieee14
expect 0 Converged ./varlab flow ieee14
if grep -q Building said; then
  echo "FAILED: the launcher built a jar that was not stale."
  exit 1
fi

one_cell flow.ipynb 'PowerFlow.of(Cases.load(\"ieee14\")).solve()'
expect 0 passed ./varlab run flow.ipynb
expect 0 'is in' ./varlab install

echo 'broken' >> "$clone/toolbox/lab/src/main/java/org/varlab/lab/Main.java"
expect 2 'The build failed' ./varlab flow ieee14

rm -rf "$clone"
LC_ALL=C expect 0 13.393 in_jupyter flow.ipynb
echo "A fresh clone works, and its kernel outlives it."
