title: Small Grants Handbook
description: How the Alder Street Fund, an invented charity, gives small sums to neighbours with good ideas.
url: https://handbook.example.org
permalink: pretty
repository_url: https://code.example.org/alder-street/handbook
largest_grant: £1,000

exclude: [bindery.yml, exports]

defaults:
  - scope: {path: ""}
    values: {layout: page}
