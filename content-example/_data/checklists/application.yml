- label: The idea
  detail: What will happen, where and when, in 150 words or fewer.
- label: The people
  detail: Who will do the work, and who has already said they will come.
- label: The cost
  detail: A list of things to buy, with a rough price for each.
- label: A way to reach you
