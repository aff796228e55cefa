/** Pages and figures on the results of {@link org.muster.analysis}. It draws with JFreeChart, which is under the LGPL. */
package org.muster.report;
