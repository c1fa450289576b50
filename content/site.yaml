title: Kestrel Bay Yacht Club
languages: [en]       # any of en, uk, pl, ru; the first is the main one
paper: A4
colour: "#0b4f6c"
# url: https://example.org/results/   # puts a QR code on each sheet
