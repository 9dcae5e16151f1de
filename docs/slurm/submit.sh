#!/bin/sh
# Plays a tournament as a Slurm job array, and merges the shards in a job that waits for them.
#
#   submit.sh SHARDS OUT_DIR [options of rbm tournament]
#
# rbm (or $RBM), OUT_DIR, the suite and the plugins must be visible on every node.
# sbatch takes further settings from variables such as SBATCH_PARTITION and SBATCH_TIMELIMIT.
# After a failure or a time-out, submit the same command again: every shard resumes.
set -eu
if [ $# -lt 2 ]; then
  echo "usage: $0 SHARDS OUT_DIR [options of rbm tournament]" >&2
  exit 2
fi
shards=$1
out=$2
shift 2
rbm=$(command -v "${RBM:-rbm}") || { echo "$0: rbm is not on PATH; set RBM to it" >&2; exit 2; }
mkdir -p "$out/logs"

array=$(sbatch --parsable --job-name rbm --array "1-$shards" --cpus-per-task "${RBM_CPUS:-1}" \
  --output "$out/logs/shard-%a.log" /dev/stdin "$rbm" "$shards" "$out" "$@" <<'JOB'
#!/bin/sh
rbm=$1 shards=$2 out=$3
shift 3
exec "$rbm" tournament "$@" --jobs "$SLURM_CPUS_PER_TASK" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$out/shard-$SLURM_ARRAY_TASK_ID"
JOB
)

# afterany, because a shard with a forfeit exits with 1 and still has all its results.
merge=$(sbatch --parsable --job-name rbm-merge --dependency "afterany:${array%%;*}" \
  --output "$out/logs/merge.log" /dev/stdin "$rbm" "$out" <<'JOB'
#!/bin/sh
exec "$1" merge "$2"/shard-* --out "$2/merged"
JOB
)
echo "shards: job $array; merge: job $merge; the report will be $out/merged/report.html"
