#!/usr/bin/env bash
# The runnable jar, alone in another folder. Needs Debian's jupyter-nbconvert.
source "$(dirname "$0")/common.sh"

./varlab init "$scratch/reference" > /dev/null
mkdir "$scratch/far away"
cp toolbox/lab/target/varlab.jar "$scratch/far away"

mvn -B -q -Dmaven.main.skip -Dmaven.resources.skip -Dmaven.test.skip compile dependency:list \
  -DincludeScope=runtime -DexcludeGroupIds=org.varlab -DappendOutput "-DoutputFile=$scratch/bundled"
groups=$(grep ':jar:' "$scratch/bundled" | cut -d: -f1 | sort -u)
[[ -n $groups ]]
for group in $groups; do expect 0 "$group" grep -F "\`$group\`" THIRD-PARTY.md; done

cd "$scratch/far away"
varlab() { "$java" -jar "$scratch/far away/varlab.jar" "$@"; }

expect 0 '"lossMw":13.393' varlab flow ieee14 --json
expect 0 '"feasible":true' varlab dispatch ieee30 --json
expect 2 'Choose from' varlab dispatch ieee30 --method guess
[[ $(wc -l < "$scratch/said") == 1 ]]

# The jar keeps only the classes that it can reach, so try what loads others by name.
printf 'from,to,R (ohm),X (ohm),P (kW),Q (kvar)\n1,2,0.5,0.4,900,400\n' > feeder.csv
/usr/bin/python3 "$checkout/.ci/workbook.py" feeder.csv feeder.xlsx
expect 0 '"converged":true' varlab flow feeder.xlsx --base-kv 11 --json
one_cell table.ipynb 'var t = Table.read().csv(\"feeder.csv\"); t.write().csv(\"copy.csv\"); show(t.summary()); t.sortOn(0).countBy(\"to\")'
expect 0 passed varlab run table.ipynb
forms=$VARLAB_CASES/../inputs/forms
for binary in two-sheets-a.xls binary-d.mat; do
  varlab flow "$forms/$binary" --base-kv 11 --json > "$scratch/flow.json" 2> "$scratch/notices"
  expect 0 '"converged":true' cat "$scratch/flow.json"
  expect 1 0 grep -ci 'log4j\|slf4j' "$scratch/notices"
done
one_cell export.ipynb 'var flow = PowerFlow.of(Cases.load(\"ieee14\")).solve(); Export.save(flow, \"flow.xlsx\"); Export.save(Plots.voltages(flow), \"flow.pdf\");'
expect 0 passed varlab run export.ipynb
[[ -s flow.xlsx && -s flow.pdf ]]

# The linear solver is unpacked on first use and not before, and prints nothing.
export XDG_CACHE_HOME=$scratch/cache
expect 0 '"price":3.39' varlab opf ieee30-opf --dc --json
[[ ! -e $XDG_CACHE_HOME ]]
expect 0 '{"cost":563937.6' varlab commit commit10 --json
[[ $(wc -l < "$scratch/said") == 1 ]]
one_cell linear.ipynb 'var lp = LinearModel.create(); assert lp.maximize(lp.integer(\"n\", 0, 2.5)).objective() == 2;'
expect 0 passed varlab run linear.ipynb
expect 0 sources/org/varlab/operations/LinearModel.java /usr/bin/python3 -m zipfile -l varlab.jar

expect 0 Wrote varlab init class
diff -r -x .ipynb_checkpoints "$checkout/notebooks" class
echo mine > class/papers/basu-reactive-dispatch.ipynb
expect 0 'Kept your' varlab init class
[[ $(< class/papers/basu-reactive-dispatch.ipynb) == mine ]]
expect 0 passed varlab run class/start.ipynb
grep -q 'data:image/png' out/start.html

expect 2 'full JDK' "$java" --limit-modules java.se -jar varlab.jar run table.ipynb
echo '<fontconfig></fontconfig>' > no-fonts.conf
one_cell plot.ipynb 'Plots.voltages(PowerFlow.of(Cases.load(\"ieee14\")).solve())'
FONTCONFIG_FILE=$PWD/no-fonts.conf expect 0 passed "$java" "-Duser.home=$scratch" -jar varlab.jar run plot.ipynb

expect 0 'is in' varlab install
expect 0 image/png in_jupyter plot.ipynb
expect 0 Removed varlab uninstall
[[ ! -e $JUPYTER_DATA_DIR/kernels/varlab ]]
echo "The jar works alone."
