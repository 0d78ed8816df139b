#!/bin/sh
# Runs a command beside a one-node Slurm, and waits for its queue to empty. Everything lives in a
# scratch folder. Run it as root in a network namespace of its own: unshare -n sh with-slurm.sh ...
set -eu
PATH=$PATH:/usr/sbin:/sbin

scratch=$(mktemp -d)
daemons=
stop() {
  # shellcheck disable=SC2086 # a list of process ids
  kill $daemons 2>/dev/null || true
  wait
  rm -rf "$scratch"
}
trap stop EXIT

# Slurm cannot resolve 127.0.0.1 until the machine has some other address.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

chmod 755 "$scratch"
mkdir "$scratch/state" "$scratch/spool"
(umask 077 && head -c 128 /dev/urandom >"$scratch/key")
munged --foreground --force --key-file="$scratch/key" --socket="$scratch/munge" \
  --pid-file="$scratch/munge.pid" --seed-file="$scratch/seed" 2>"$scratch/munge.log" &
daemons=$!

export SLURM_CONF="$scratch/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$scratch/munge
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=all Nodes=node Default=YES State=UP
CONF

await() {
  tries=0
  until "$@"; do
    tries=$((tries + 1))
    if [ $tries -gt 600 ]; then
      tail -n 20 "$scratch"/*.log >&2
      exit 1
    fi
    sleep 0.3
  done
}
is_idle() { sinfo --noheader --format=%T 2>/dev/null | grep -qx idle; }
is_empty() { [ -z "$(squeue --noheader)" ]; }

await test -S "$scratch/munge"
slurmctld -D >"$scratch/slurmctld.log" 2>&1 &
daemons="$! $daemons"
slurmd -D -N node >"$scratch/slurmd.log" 2>&1 &
daemons="$! $daemons"
await is_idle
"$@"
await is_empty
