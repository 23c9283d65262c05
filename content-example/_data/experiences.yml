open-evening:
  group_size: 15 to 40 people
  length: Two hours
  protips:
    - "**Keep the talk to ten minutes.** People came to ask, not to listen."
    - "**Bring paper forms.** Some will want to finish before they go home."
  steps:
    - Book a room that people already know
    - Ask two past grant holders to come
    - Write down every question you are asked
    - Publish the answers the next day
  techniques: [Walking Map, Question Jar]

show-and-tell:
  group_size: 30 to 80 people
  length: An afternoon
  protips:
    - "**Ask for an object, not slides.** A muddy trowel starts more conversations."
    - "**Go first with a mistake of your own.** Others will then admit to theirs."
  steps:
    - Give each project a table
    - Invite the applicants you turned down
    - Announce the dates of the next round
  techniques: [Question Jar, Ten Buttons]
