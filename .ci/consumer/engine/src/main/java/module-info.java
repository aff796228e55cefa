module example.engine {
    requires org.muster.hmm;
}
