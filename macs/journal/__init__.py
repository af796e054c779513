"""Operations, audiences, the action pipeline, and the journal that it writes."""
