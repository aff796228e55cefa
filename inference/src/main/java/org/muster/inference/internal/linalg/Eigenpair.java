package org.muster.inference.internal.linalg;

/** A unit eigenvector of a negative Hessian, and its eigenvalue, which is positive at a maximum. */
public record Eigenpair(ColumnVector direction, double curvature) {}
