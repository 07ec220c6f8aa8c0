#!/usr/bin/env bash
# release.sh COMMIT: what was written against that release, or saved by it, must work on this build.
source "$(dirname "$0")/common.sh"

old=$scratch/release
mkdir "$old"
git archive "$1" | tar -x -C "$old"
released() { "$old/varlab" "$@"; }
current() { "$checkout/varlab" "$@"; }
released --version
current --version

echo "The public API"
mvn -B -q -N -Dstyle.color=never japicmp:cmp \
  "-Dreleased.jar=$old/toolbox/lab/target/varlab.jar" "-Dcurrent.jar=$checkout/toolbox/lab/target/varlab.jar"

echo "Its saved studies open, and resume"
cd "$scratch"
searches=(
  'dispatch ieee30 --method de --generations 20'
  'dispatch ieee57 --objective loss,deviation --method spea2'
  'dispatch ieee30-fuzzy --goal loss:4.7791:0.7765 --goal deviation:0.1916:0.9676 --method ga'
  'dispatch ieee118'
  'dispatch case39 --method lshade --evaluations 2000'
  'regulators feeder17 --count 2 --method ga'
  'regulators feeder69 --count 2 --sweep'
  'capacitors feeder17'
  'capacitors feeder69 --method ga --generations 50'
)
if [[ $(released --version) != *1.0.* ]]; then
  searches+=(
    'opf ieee30-opf'
    'opf case9 --load 0.7,0.8 --method lshade --evaluations 2000'
    'dispatch ieee30 --outages --method de --generations 5'
    'plan case33bw --generators 2'
    'plan case33bw --reconfigure --generators 1 --method de --generations 10'
    'plan feeder69 --banks 2 --catalogue banks.csv --levels 0.5:2000,1:6760'
  )
  printf 'size (kvar),cost\n300,100\n600,130\n1200,200\n' > banks.csv
fi
for n in "${!searches[@]}"; do
  read -ra words <<< "${searches[n]}"
  # An exit of 1 says only that no run was feasible.
  released "${words[@]}" --runs 1 --save "study-$n" --json > "before-$n.json" 2> said || [[ $? == 1 ]]
  cp "study-$n/run-0001.txt" first-run
  current "${words[@]}" --runs 2 --save "study-$n" --json > "after-$n.json" 2> said || [[ $? == 1 ]] || { cat said; exit 1; }
  cmp first-run "study-$n/run-0001.txt"
  /usr/bin/python3 "$checkout/.ci/resumed.py" "before-$n.json" "after-$n.json"
done

echo "Its manual and notebooks run"
current run "$old/README.md" "$old"/docs/[[:lower:]]*.md --out manual
current run "$old/notebooks" --out pages
echo "Nothing of release $1 is broken."
