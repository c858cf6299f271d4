name: New seeds

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  simulate:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24

      # No two runs of a workflow share an id, so no seed is drawn twice. Running a failed job again repeats its seeds.
      - name: Run 100 festivals that nobody has run, each with a restore
        run: npm run sim -- --seed "${GITHUB_RUN_ID}00" --runs 100 --transactions 1000 --restore

  breakages:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24

      - name: See the auditor catch each breakage
        run: npm run sim -- --breakages
