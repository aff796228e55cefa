module example.report {
    requires org.muster.report;
}
