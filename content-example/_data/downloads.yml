# Keyed by the slug of the page that offers the files.
budget:
  - title: Budget Sheet
    file: /downloads/budget-sheet.csv
    icon: file-csv
    note: The figures for one round, ready for a spreadsheet.

application-form:
  - title: Blank Form
    file: /downloads/blank-form.txt
    icon: file-alt
    note: Four questions that fit on one sheet.

review-panel:
  - title: Score Sheet
    file: /downloads/score-sheet.csv
    icon: file-csv
    note: One row for each application.
