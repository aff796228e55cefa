// From β to the entries of dense chains' matrices, and from the passes' vectors back to each predictor's derivatives.
// A cell comes from a predictor through a link, and an entry is a product of cells. See dense.CellLayout.
#include "portable.h"
#include "predictor.h"
#include "dense.h"

enum { DIRECT, LOGISTIC, POWERED, SOFTMAX, EXPONENTIAL };

// A run of cells that is made of independent units, each a few rows in and a few cells out.
typedef struct {
    int first_unit; // counting through all the sources
    int kind, predictor;
    int first_cell, cells_each;
    int powers; // in reals, by row
} Source;

typedef struct {
    int units, entries;
    int sources, source_count; // in ints
    int cells, adjoints;       // in work, by cell. Cell 0 is zero.
    int firsts, factors;       // in ints: where each entry's list of cells starts, and those lists
    int products;              // in work, by entry
} Table;

// Some of the positions that use one matrix. The shares of a matrix take turns at them, as in sums.cl.
typedef struct {
    int first_entry;
    int from, to, stride; // in ints
    int slots;            // in work: a derivative for each factor of each entry
} Share;

// The shares of the matrices that have one pattern. There is a task for each of them and each entry.
typedef struct {
    int first_task; // counting through all the families
    int pattern;
    int shares, count; // in ints
} Family;

// Finds the last of some records of a size that does not start after an item. Their first field is where they start.
FUNCTION GLOBAL const int *find(GLOBAL const int *records, int count, int bytes, int item) {
    int size = bytes / (int)sizeof(int), low = 0;
    for (int high = count; high - low > 1;) {
        int middle = (low + high) / 2;
        if (records[middle * size] <= item) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return records + low * size;
}

#define FIND(Type, records, count, item) (*(GLOBAL const Type *)find(ints + (records), count, sizeof(Type), item))

FUNCTION void softmax(BUFFERS, Source source, int unit, GLOBAL double *cells) {
    double largest = -INFINITY, total = 0;
    for (int i = 0; i < source.cells_each; i++) {
        cells[i] = PREDICT(source.predictor, unit * source.cells_each + i);
        largest = fmax(largest, cells[i]);
    }
    for (int i = 0; i < source.cells_each; i++) {
        cells[i] = exp(cells[i] - largest);
        total += cells[i];
    }
    for (int i = 0; i < source.cells_each; i++) {
        cells[i] /= total;
    }
}

KERNEL link_cells(BUFFERS, int at) {
    GLOBAL const Table *table = (GLOBAL const Table *)(ints + at);
    if (ITEM == 0) {
        work[table->cells] = 0;
    }
    if (ITEM >= table->units) {
        return;
    }
    Source source = FIND(Source, table->sources, table->source_count, ITEM);
    int unit = ITEM - source.first_unit;
    GLOBAL double *cells = work + table->cells + source.first_cell + unit * source.cells_each;
    if (source.kind == SOFTMAX) {
        softmax(ints, reals, work, source, unit, cells);
        return;
    }
    double eta = PREDICT(source.predictor, unit);
    if (source.kind == DIRECT) {
        cells[0] = eta;
    } else if (source.kind == EXPONENTIAL) {
        cells[0] = exp(eta);
    } else if (source.kind == LOGISTIC) {
        cells[0] = chance(eta);
        cells[1] = chance(-eta);
    } else {
        double log_cell = reals[source.powers + unit] * log_chance(eta);
        cells[0] = exp(log_cell);
        cells[1] = fabs(expm1(log_cell));
    }
}

// The product of an entry's factors, less one of them or NONE.
FUNCTION double product_without(BUFFERS, GLOBAL const Table *table, int entry, int omitted) {
    double product = 1;
    for (int i = ints[table->firsts + entry]; i < ints[table->firsts + entry + 1]; i++) {
        product *= i == omitted ? 1 : work[table->cells + ints[table->factors + i]];
    }
    return product;
}

KERNEL multiply_cells(BUFFERS, int at) {
    GLOBAL const Table *table = (GLOBAL const Table *)(ints + at);
    if (ITEM < table->entries) {
        work[table->products + ITEM] = product_without(ints, reals, work, table, ITEM, NONE);
    }
}

// ∂ log L / ∂M(i, j) is the sum of φ(i) β(j) / w over the matrix's uses. Each task does one share of that sum, and
// passes it on to the entry's factors.
KERNEL unmultiply_cells(BUFFERS, int at, int dense, int families, int family_count, int tasks) {
    GLOBAL const Table *table = (GLOBAL const Table *)(ints + at);
    GLOBAL const Dense *plan = (GLOBAL const Dense *)(ints + dense);
    if (ITEM >= tasks) {
        return;
    }
    Family family = FIND(Family, families, family_count, ITEM);
    int task = ITEM - family.first_task, k = task / family.count;
    Share share = ((GLOBAL const Share *)(ints + family.shares))[task - k * family.count];
    GLOBAL const Pattern *pattern = (GLOBAL const Pattern *)(ints + family.pattern);
    GLOBAL const double *phi = work + plan->phi + ints[pattern->row_of + k] * plan->positions;
    GLOBAL const double *ahead = work + plan->ahead + ints[pattern->rows.others + k] * plan->positions;
    GLOBAL const int *firsts = ints + table->firsts + share.first_entry;
    if (firsts[k] == firsts[k + 1]) {
        return;
    }
    double adjoint = 0;
    for (int use = share.from; use < share.to; use += share.stride) {
        adjoint = fma(phi[ints[use]], ahead[ints[use]], adjoint);
    }
    for (int i = firsts[k]; i < firsts[k + 1]; i++) {
        work[share.slots + i - firsts[0]] = adjoint * product_without(ints, reals, work, table, share.first_entry + k, i);
    }
}

KERNEL unlink_cells(BUFFERS, int at) {
    GLOBAL const Table *table = (GLOBAL const Table *)(ints + at);
    if (ITEM >= table->units) {
        return;
    }
    Source source = FIND(Source, table->sources, table->source_count, ITEM);
    int unit = ITEM - source.first_unit, first = source.first_cell + unit * source.cells_each;
    GLOBAL const double *cells = work + table->cells + first, *adjoints = work + table->adjoints + first;
    if (source.kind == DIRECT) {
        SET_DERIVATIVE(source.predictor, unit, adjoints[0]);
    } else if (source.kind == EXPONENTIAL) {
        // Nothing bounds the adjoint of a zero, so it may have overflowed.
        SET_DERIVATIVE(source.predictor, unit, cells[0] == 0 ? 0 : adjoints[0] * cells[0]);
    } else if (source.kind == SOFTMAX) {
        double mean = 0;
        for (int i = 0; i < source.cells_each; i++) {
            mean += cells[i] * adjoints[i];
        }
        for (int i = 0; i < source.cells_each; i++) {
            SET_DERIVATIVE(source.predictor, unit * source.cells_each + i, cells[i] * (adjoints[i] - mean));
        }
    } else {
        double by_log = source.kind == LOGISTIC
            ? cells[1]
            : reals[source.powers + unit] * chance(-PREDICT(source.predictor, unit));
        SET_DERIVATIVE(source.predictor, unit, (adjoints[0] - adjoints[1]) * cells[0] * by_log);
    }
}
