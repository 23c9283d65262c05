# Keyed by the slug of the page that recommends the links.
application-form:
  - title: Writing Forms in Plain Words
    url: https://words.example.org/forms
    source: Plain Words Circle

review-panel:
  - title: A Model Policy on Conflicts of Interest
    url: https://trustees.example.net/conflicts
    source: Small Charity Desk
  - title: Funding by Lottery
    url: https://trustees.example.net/lottery
    source: Small Charity Desk
