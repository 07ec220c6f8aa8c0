#!/usr/bin/env bash
# A real Slurm of one node on loopback, whose arrays have at most three tasks. Runs as root, and
# needs Debian's slurmctld, slurmd, slurm-client and munge.
source "$(dirname "$0")/common.sh"

varlab=${VARLAB:-$checkout/varlab}
daemons=()
trap 'scancel --me || true; kill "${daemons[@]}"; wait; rm -rf "$scratch"' EXIT
cd "$scratch"
chmod 755 .
mkdir state spool
read -r control node < <(/usr/bin/python3 -c '
import socket
servers = [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]
print(*(server.getsockname()[1] for server in servers))')
export SLURM_CONF=$scratch/slurm.conf
cat > slurm.conf << END
ClusterName=check
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$control
SlurmdPort=$node
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$scratch/munge.socket
SlurmUser=root
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SchedulerParameters=sched_interval=1,batch_sched_delay=0
MaxArraySize=3
NodeName=node NodeAddr=127.0.0.1 NodeHostname=$(hostname -s) CPUs=2
PartitionName=all Nodes=node Default=YES
END
mungekey --create --keyfile munge.key
munged --foreground --force "--key-file=$scratch/munge.key" "--socket=$scratch/munge.socket" \
  "--pid-file=$scratch/munge.pid" "--seed-file=$scratch/munge.seed" > munge.log 2>&1 &
daemons+=($!)

# soon COMMAND...: waits up to two minutes for the command to succeed.
soon() {
  for _ in {1..240}; do
    if "$@" > /dev/null 2>&1; then return; fi
    sleep 0.5
  done
  tail ./*.log
  echo "FAILED: \"$*\" never came true."
  exit 1
}
is_idle() { [[ $(sinfo --noheader --format=%T) == idle ]]; }
queue_has() { [[ $(squeue --noheader --array | wc -l) == "$1" ]]; }
fails() { wait "$1" && return 1 || [[ $? == 1 ]]; }
runs_of() { /usr/bin/python3 -c 'import json, sys; print(json.dumps(json.load(sys.stdin)["runs"]))'; }

soon test -S munge.socket
slurmctld -D > slurmctld.log 2>&1 &
daemons+=($!)
slurmd -D -N node > slurmd.log 2>&1 &
daemons+=($!)
soon is_idle

search=("$varlab" dispatch ieee30 --method de --generations 20 --runs 5 --json)
"${search[@]}" | runs_of > local.json
folder="$scratch/l'étude \$(id) %a"

echo "Left, with one task cancelled, and picked up again"
expect 0 'Submitted 5 runs as job 1' "${search[@]}" --slurm --save "$folder" --detach --sbatch=--hold '--sbatch=--comment=a "b" #c'
soon queue_has 3
[[ $(squeue --noheader --format=%k | sort -u) == 'a "b" #c' ]]
"${search[@]}" --slurm --save "$folder" > waiting.out 2> waiting.err &
waiting=$!
soon grep -q 'still has 5 runs in job 1' waiting.err
scancel 1_1
scontrol release 1
fails "$waiting"
expect 0 '2 runs did not finish' cat waiting.err
expect 0 'run 5 of DE on ieee30 (task 1_1' cat waiting.err
"${search[@]}" --slurm --save "$folder" 2> again.err | runs_of > cluster.json
expect 0 'Submitted 2 runs' cat again.err
cmp local.json cluster.json

echo "Options override the environment, and a throttle holds"
SBATCH_TIMELIMIT=5 SBATCH_ARRAY_INX=0 SBATCH_WAIT=1 expect 0 'Submitted 5 runs' \
  "${search[@]}" --slurm --save limited --detach --sbatch=--hold --sbatch=--time=2:00:00 --sbatch=--array=%2
expect 0 '0-2%2 2:00:00' squeue --noheader '--format=%K %l'
scancel --me
soon queue_has 0

echo "Control-C cancels its own job and no other"
other=$(sbatch --parsable --hold --output=/dev/null --wrap true)
set -m
# A CI that was itself started in the background hands down an ignored Control-C.
env --default-signal=INT "${search[@]}" --slurm --save interrupted --sbatch=--hold > /dev/null 2> interrupted.err &
waiting=$!
set +m
soon grep -q Submitted interrupted.err
kill -INT -- "-$waiting"
fails "$waiting"
soon queue_has 1
scancel "$other"

echo "A script alone, a refused job and a failing task"
script=$("$varlab" capacitors feeder17 --slurm --save script --script-only)
queue_has 0
sbatch --wait "$script"
[[ -f script/run-0001.txt ]]
expect 0 job.sh "$varlab" opf ieee30-opf --slurm --save priced --script-only
expect 2 'partition' "${search[@]}" --slurm --save refused --sbatch=--partition=absent
expect 1 'one objective' "$varlab" dispatch ieee30 --method de --objective loss,deviation --slurm --save failing

echo "A comparison in a cell"
cat > cluster.md << 'END'
```java
var plan = Comparison.of(Benchmarks.ieee30Opf(), Lshade.standard(), GreyWolf.standard()).runs(2).evaluations(2000);
var there = plan.saveTo(Path.of("comparison")).slurm().run().contests().get(0).entries();
var here = plan.run().contests().get(0).entries();
for (int i = 0; i < 2; i++) {
  if (!there.get(i).study().best().controls().equals(here.get(i).study().best().controls())) throw new AssertionError();
}
```
END
expect 0 passed "$varlab" run cluster.md --out pages
echo "Slurm gives the local digits."
