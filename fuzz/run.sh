#!/bin/sh
# Fuzzes one target from its seeds: fuzz/run.sh TARGET [SECONDS]
set -eu
cd "$(dirname "$0")"
target=$1
seconds=${2:-300}

# Folders of seeds, and then flags for libFuzzer. It writes only to the corpus, which comes first.
case $target in
sml) set -- seeds/sml ../secs-traffic/tests/data -- -dict=dictionaries/text.dict ;;
traffic) set -- seeds/traffic seeds/sml ../secs-cli/tests/data ../secs-traffic/tests/data -- -dict=dictionaries/text.dict ;;
table_logs) set -- seeds/table_logs -- -dict=dictionaries/text.dict ;;
import) set -- ../secs-cli/tests/data/templates seeds/sml -- -dict=dictionaries/text.dict ;;
tables) set -- seeds/tables -- -dict=dictionaries/tables.dict ;;
schemas) set -- seeds/schemas ../tests/fixtures ../schema/tests/mistakes -- -dict=dictionaries/schemas.dict ;;
*) set -- -- ;;
esac

# With no `unsafe` to watch there is no need for a sanitizer, or for nightly Rust.
mkdir -p "corpus/$target"
cargo fuzz run --sanitizer none --debug-assertions --codegen-units 16 "$target" "corpus/$target" \
    "$@" -max_total_time="$seconds" -max_len=2048 -timeout=10 -rss_limit_mb=512
