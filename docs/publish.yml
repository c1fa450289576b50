# Copy to .github/workflows/publish.yml. It needs deploy: {method: git} in content/site.yaml.
name: Publish results
on:
  push:
    branches: [main]
  workflow_dispatch:
permissions:
  contents: write
concurrency: publish
jobs:
  publish:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
          cache: pip
          cache-dependency-path: locks/run.txt
      # With the last site at hand, only the PDFs that change are drawn.
      - uses: actions/cache@v4
        with:
          path: site
          key: site-${{ github.run_id }}
          restore-keys: site-
      - run: gh auth setup-git && make publish
        env:
          GH_TOKEN: ${{ github.token }}
          # For method: ftps, add this secret to the repository.
          ORC_RESULTS_PASSWORD: ${{ secrets.ORC_RESULTS_PASSWORD }}
