package org.muster.report.internal.page;

import java.util.List;

/**
 * A heading and what follows it. One with no blocks is left out.
 *
 * @param id what a link to it ends with
 */
public record Section(String id, String heading, List<Block> blocks) {}
