#!/usr/bin/env bash
# varlab.cmd and the jar under Wine, on conda-forge's Windows JDK. Needs micromamba, and Debian's
# wine, wine64 and jupyter-nbconvert. VARLAB_WINDOWS_JDK names such a JDK that was fetched before.
source "$(dirname "$0")/common.sh"

./varlab --version
jdk=${VARLAB_WINDOWS_JDK:-$scratch/jdk}
[[ -d $jdk ]] || micromamba create --yes --quiet --prefix "$jdk" --platform win-64 --channel conda-forge openjdk=17
export WINEPREFIX=${WINEPREFIX:-$scratch/wine} WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
windows_path() { echo "Z:${1//\//\\}"; }
JAVA_HOME=$(windows_path "$jdk/Library/lib/jvm")
home="$scratch/Zoé's class"
kernel=$home/data/kernels/varlab
JUPYTER_DATA_DIR=$(windows_path "$home/data")
export JAVA_HOME
unset VARLAB_CASES
trap 'wineserver --kill --wait 2> /dev/null || true; rm -rf "$scratch"' EXIT
varlab() { wine cmd /c varlab.cmd "$@" < /dev/null; }

echo "In a checkout, the launcher builds only when a source is newer than the jar"
mkdir -p "$scratch/checkout/"{data,toolbox/{core,operations,lab}/src/main,toolbox/lab/target}
cd "$scratch/checkout"
touch -d yesterday pom.xml toolbox/{core,operations,lab}/{pom.xml,src/main} data
cp "$checkout/varlab.cmd" .
cp "$checkout/toolbox/lab/target/varlab.jar" toolbox/lab/target
touch -d '1 hour ago' toolbox/lab/target/varlab.stamp
expect 0 '"lossMw":13.393' varlab flow ieee14 --json
touch data/new.csv
expect 2 'It needs Maven' varlab flow ieee14

echo "Beside a lone jar: searching, saving and running"
mkdir "$home"
cd "$home"
cp "$checkout/varlab.cmd" "$checkout/toolbox/lab/target/varlab.jar" .
JAVA_HOME='C:\nowhere' expect 2 'There is no Java' varlab --version
expect 2 'Choose from' varlab dispatch ieee30 --method guess
search=(dispatch ieee30 --method de --runs 2 --generations 5 --save 'saved runs' --json)
for _ in fresh resumed; do varlab "${search[@]}" > windows.json || [[ $? == 1 ]]; done
env -u JAVA_HOME "$checkout/varlab" "${search[@]:0:8}" --json > linux.json || [[ $? == 1 ]]
[[ $(grep -o '"loss":[0-9.]*' windows.json) == "$(grep -o '"loss":[0-9.]*' linux.json)" ]]
grep -q '"loss":' windows.json
expect 0 Wrote varlab init class
one_cell réseau.ipynb 'var n = Cases.load(\"ieee14\"); for (int i = 0; i < 2; i++) Cases.save(n, Path.of(\"é.m\")); Plots.voltages(PowerFlow.of(Cases.load(\"é.m\")).solve())'
expect 0 updated varlab run réseau.ipynb --update
grep -q 'data:image/png' out/réseau.html

echo "The linear solver: absent from a jar built on Linux, and present in one for all platforms"
expect 0 '"price":3.39' varlab opf ieee30-opf --dc --json
expect 2 -Pall-platforms varlab commit commit10
mkdir "$scratch/all"
(cd "$checkout" && git ls-files -z pom.xml .mvn data notebooks toolbox | xargs -0 cp --parents -t "$scratch/all")
(cd "$scratch/all" && env -u JAVA_HOME mvn -B -q -Pall-platforms -Dmaven.test.skip package)
cp "$scratch/all/toolbox/lab/target/varlab.jar" .
for _ in unpacked cached; do
  expect 0 '{"cost":563937.6' varlab commit commit10 --json
  [[ $(wc -l < "$scratch/said") == 1 ]]
done

echo "Marking"
expect 0 Wrote varlab handout 'class\course\1-power-flow.ipynb' --seed Zoé --out 'returned\Zoé'
mkdir returned/1
cp class/course/1-power-flow.ipynb returned/1
expect 0 gradebook varlab mark returned --lessons 'class\course' --timeout 300
grep -qE '^1,1-power-flow,([1-9][0-9]*),\1,' out/marked/gradebook.csv
grep -qE '^Zoé,1-power-flow,0,[0-9]+,.?$' out/marked/gradebook.csv

echo "Installing while a kernel runs"
expect 0 'is in' varlab install
/usr/bin/python3 "$checkout/.ci/windows_kernel.py" "$kernel"
expect 0 Removed varlab uninstall
[[ ! -e $kernel ]]
echo "VarLab works under Wine."
