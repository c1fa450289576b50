# yaml-language-server: $schema=$schemas/site.json
# The whole site. A line that starts with # is a remark: remove the # to use it.
title: Our yacht club
languages: [en]               # any of en, uk, pl, ru; the first is the main one
paper: A4                     # or Letter, A3
# url: https://example.org/results/   # puts a QR code on each sheet
# logo: logo.png
# colour: "#0b4f6c"
# pdf_engine: plutoprint      # draws the PDFs several times faster
# people: hidden              # leaves skippers, owners and crews out
# deploy: {method: ftps, host: ftp.example.org, user: club, path: public_html/results}
