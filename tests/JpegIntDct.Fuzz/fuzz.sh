#!/bin/bash
# Fuzzes the codec with AFL++ on one core, and fails if it finds a crash or a hang.
# usage: fuzz.sh [SECONDS [FOLDER]]    A later run in the same folder starts from the inputs of the earlier ones.
set -euo pipefail
seconds=${1:-1800}
project=$(cd "$(dirname "$0")" && pwd)
work=${2:-$project/../../artifacts/fuzz}
mkdir -p "$work/inputs"
work=$(cd "$work" && pwd)

rm -rf "$work/plain" "$work/probed" "$work/findings"
dotnet build "$project" -v q --nologo -o "$work/plain"
cp -r "$work/plain" "$work/probed"
dotnet "$work/plain/JpegIntDct.Fuzz.dll" instrument "$work/probed/JpegIntDct.Fuzz.dll"
dotnet "$work/plain/JpegIntDct.Fuzz.dll" seeds "$work/inputs"

# The first inputs wait for the compiler, so the time limit is generous. Fast calibration suits code that has caches and threads.
AFL_SKIP_BIN_CHECK=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1 AFL_FAST_CAL=1 AFL_DISABLE_TRIM=1 AFL_FORKSRV_INIT_TMOUT=600000 \
  afl-fuzz -i "$work/inputs" -o "$work/findings" -x "$project/jpeg.dict" -t 120000 -m none -G 60000 -V "$seconds" \
  -- dotnet "$work/probed/JpegIntDct.Fuzz.dll" afl >"$work/log" 2>&1 || { tail "$work/log"; exit 1; }

for input in "$work"/findings/default/queue/id*; do
  [[ $input == *orig:* ]] || cp "$input" "$work/inputs/$(cksum <"$input" | tr ' ' -)"
done
grep -E '^(run_time|execs_done|corpus_count|edges_found|saved_crashes|saved_hangs) ' "$work/findings/default/fuzzer_stats"
shopt -s nullglob
found=("$work"/findings/default/{crashes,hangs}/id*)
if [ ${#found[@]} -gt 0 ] || grep -a 'results in a' "$work/log"; then
  echo "To see the cause: dotnet $work/plain/JpegIntDct.Fuzz.dll replay INPUT" "${found[@]}"
  exit 1
fi
