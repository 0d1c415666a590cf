#!/usr/bin/env bash
# The tests of the group sql in Spark, and then the vectors beside any DBC files that are named.
# It needs Java 17 and takes minutes, so it is no part of `npm test`. SQL_PYTHON names a Python that has pyspark.
set -euo pipefail
root=$(dirname "$0")/..
export SQL_DIALECT=spark SPARK_LOCAL_IP=127.0.0.1

if [[ -z ${SQL_PYTHON:-} ]]; then
    venv=$(mktemp -d)
    trap 'rm -rf "$venv"' EXIT
    python3 -m venv "$venv" && "$venv/bin/pip" install -q pyspark
    export SQL_PYTHON=$venv/bin/python
fi
export PYSPARK_PYTHON=$SQL_PYTHON

npm --prefix "$root" test -- test/templates/sql.test.js
(($# == 0)) || node "$root/scripts/check-sql.js" "$@"
