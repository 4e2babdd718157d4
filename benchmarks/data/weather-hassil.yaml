# Model-written hassil templates for the constructions of the English weather grammar.
language: en
skip_words: [please, can you tell me, could you tell me, tell me, do you know, i want to know, i would like to know, olly, hey]
intents:
  identify:
    data:
      - sentences:
          - "[<what>] [the] [{time}['s]] <weather> [<going>] [be] [like] <setting>"
          - "[<what>] [the] {place} <weather> [<when>]"
          - "(what|how) (will|would) [the] <weather> be [like] <setting>"
          - "(what is|what's|what will) it [<going>] [be] like <setting>"
          - "[<what>] [the] (chance|chances|probability|odds) of {condition} <setting>"
          - "how [much] {condition} (is it [<going>] [be|get]|will it [be|get]|was it|will we get) <setting>"
          - "[<what>] [the] <weather> [<where>] for {condition} [<conditions>] <setting>"
          - "what should i wear <setting>"
  verify:
    data:
      - sentences:
          - "[when|where] <will_it> [be|get] [<degree>] {condition} [<conditions>] <setting>"
          - "(is there|will there be|is there going to be|are we expecting|should i expect) [a|any] {condition} <setting>"
          - "(do|will|should|would) i (need [to (wear|bring|take)]|wear|bring|take) [a|an|my] {condition} <setting>"
          - "(will|is) the <weather> [<going>] [be|get] [<degree>] {condition} <setting>"
          - "(if|whether) (it will|it is|it's) [<going>] [be|get] {condition} <setting>"
expansion_rules:
  what: "(what is|what's|whats|what are|what will be|how is|how's|show [me]|give me|get [me]|check|find|i need|i want)"
  weather: "(weather [forecast|report|conditions]|forecast|[high|low] temperature|temp|humidity|high|low)"
  going: "(going to|gonna|supposed to|expected to)"
  will_it: "(will it|is it [<going>]|was it|did it|does it)"
  degree: "(very|too|really|more|less)"
  conditions: "(weather|conditions|temps|temperatures)"
  when: "[on|for|at|in|during|by] [the] ({time}|<clock>|<date>|<offset>) [[at] <clock>]"
  clock: "{hour:time}[:{minute:time}] [am|pm|o'clock]"
  date: "({month:time} [the] {day:time}[st|nd|rd|th] [{year:time}])"
  offset: "({count:time}|a|an) {unit:time} [and a half] [from now]"
  where: "((in|for|at|of|near|around|close to|far from) {place}|{here:place})"
  setting: "[<when> [<where>]|<where> [<when>]]"
lists:
  place: {wildcard: true}
  here: {values: [here, outside, nearby, out]}
  hour: {range: {from: 0, to: 24}}
  minute: {range: {from: 0, to: 59, words: false}}
  day: {range: {from: 1, to: 31}}
  year: {range: {from: 2000, to: 2050, words: false}}
  count: {range: {from: 1, to: 60}}
  unit: {values: [second, seconds, minute, minutes, hour, hours, day, days, week, weeks, month, months, year, years]}
  month: {values: [january, february, march, april, may, june, july, august, september, october, november, december]}
  time:
    values: [now, right now, today, tonight, tomorrow, yesterday, this morning, this afternoon, this evening, tomorrow morning,
      tomorrow afternoon, tomorrow night, this week, next week, this weekend, next weekend, weekend, week, this month,
      next month, next year, noon, midnight, sunrise, sunset, monday, tuesday, wednesday, thursday, friday, saturday, sunday]
  condition:
    values: [rain, raining, rainy, rainfall, snow, snowing, snowy, snowfall, sun, sunny, cloud, cloudy, overcast, fog, foggy,
      wind, windy, hail, storm, stormy, snowstorm, blizzard, hot, hotter, warm, warmer, cold, colder, chilly, chillier,
      freezing, temperate, humid, nice, umbrella, raincoat, coat, jacket, sweater, scarf, gloves, boots, sunglasses, sunscreen]
