# Copy to .github/workflows/publish.yml, and set the source of Pages to GitHub Actions.
# In a public repository anyone can read content/, so keep contact details out of the entry list.
name: Publish results
on:
  push:
    branches: [main]
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: publish
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
          cache: pip
          cache-dependency-path: locks/run.txt
      # With the last site at hand, only the PDFs that change are drawn.
      - uses: actions/cache@v6
        with:
          path: site
          key: site-${{ github.run_id }}
          restore-keys: site-
      - run: make publish
        env:
          # Only if site.yaml also deploys to a server of your own: add this secret to the repository.
          ORC_RESULTS_PASSWORD: ${{ secrets.ORC_RESULTS_PASSWORD }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
      - id: pages
        uses: actions/deploy-pages@v5
