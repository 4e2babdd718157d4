"""A language tutor for any domain with frames: it sets sentences, judges answers and schedules reviews."""
