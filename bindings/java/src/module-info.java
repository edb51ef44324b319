/** The best places for k shelters or exits along a path, queues included. */
module org.ksink {
  exports org.ksink;
}
