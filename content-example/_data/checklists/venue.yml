- label: Step-free entrance
  detail: Walk the route from the bus stop yourself.
- label: A quiet corner
  detail: Some people will only ask their question in private.
- label: A kettle
