module example.models {
    requires org.muster.inference;
    requires org.muster.models;
}
