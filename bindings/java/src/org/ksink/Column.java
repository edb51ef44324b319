package org.ksink;

/** A column of a site table. An edge's values are on the row of its left site. */
public enum Column {
  /** The site's name. */
  NAME,
  /** The site's distance along the path. */
  POSITION,
  /** The edge's length. */
  LENGTH,
  /** How many start at the site. */
  SUPPLY,
  /** How many may enter the edge per unit time. */
  CAPACITY,
  /** What a sink at the site adds to the objective. */
  SINK_COST,
  /** Whether a sink at the site is required or forbidden. */
  STATUS,
  /** The site's longitude. */
  LON,
  /** The site's latitude. */
  LAT,
  /** The time to cross the edge. */
  TRAVEL_TIME,
  /** The time to cross the edge from right to left. */
  TRAVEL_TIME_BACK,
  /** The edge's capacity from right to left. */
  CAPACITY_BACK,
  /** The edge's lanes in one direction, which multiply a capacity per lane. */
  LANES,
  /** Yes where there must be a sink. It is read only if the reader has its header. */
  REQUIRED,
  /** Yes where there may be a sink. It is read only if the reader has its header. */
  CANDIDATE,
  /** The name of the far end of a row that is a segment. */
  END_NAME,
  /** The position of the far end of a row that is a segment. */
  END_POSITION,
  /** The most that a sink at the site holds. */
  SINK_ROOM,
  /** The time from the path into a sink at the site. */
  ENTRY_TIME,
  /** The time before the site's people start to set off. */
  START_DELAY,
  /** A piece of the road, for drawing. */
  ROAD_SHAPE
}
