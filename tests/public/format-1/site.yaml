# Format 1 with every kind of key. This folder must open in every release, so it is never edited.
title: Format one
url: https://example.org/results/
languages: [en]
paper: Letter
colour: "#f2c200"
footer: Run by *volunteers*.
people: shown
dates: day-first
deploy: {method: rsync, host: example.org, user: club, port: 22, path: results}
