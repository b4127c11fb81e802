/* The steps by which a level passes one vertex.
 *
 * A level is a complex with a point on each edge that it crosses. The caller adds the level before the vertex and the
 * level after it, within the cells that have the vertex. The zigzag adds the cone from the vertex over both, which
 * gives the homotopy type of the level through it, and then removes all but the level after. In a solid the cone is
 * from a point that comes or goes, if there is one. All its cells lie in the cone, and so fewer are added. */
#ifndef ZZLEVEL_PASSAGE_H
#define ZZLEVEL_PASSAGE_H

#include "filters/zzlevel/triangles.h"
#include "formats/streams/zigzag.h"

enum level_side { BEFORE = 1, AFTER = 2, BOTH = 3 };

/* A point of a level, numbered within one passage. */
typedef uint32_t Point;

/* It must stay where it is. */
struct passage {
	const struct triangulation *complex; /* for the vertices' names */
	size_t largest;			     /* the most vertices in a simplex that is written */
	struct zigzag_writer writer;
	bool solid;
	Indices degrees;      /* of the points */
	bool has_apex;	      /* then that is point 0 */
	Words ends;	      /* of each point's edge */
	struct strings names; /* of the points */
	ARRAY(struct level_cell {
		Point points[3]; /* NONE past its size */
		uint8_t size, sides;
		bool coned;
	}) cells; /* faces first */
	struct hash_table point_table, cell_table;
};

/* Writes the header. */
void passage_open(struct passage *passage, const struct triangulation *complex, bool solid, int max_dim,
		  struct chapters chapters);
int passage_finish(struct passage *passage);

/* With NONE for the vertex, the level after is only inserted. */
void passage_begin(struct passage *passage, Vertex apex);
void passage_write(struct passage *passage);

Point passage_point(struct passage *passage, Vertex a, Vertex b);

/* In a solid a cell may be added again, also for the other side. Its faces must have been added for its side. */
void passage_add_cell(struct passage *passage, const Point *points, size_t size, enum level_side sides);

/* A point, a segment or a polygon, with its faces. A polygon is split in a way that depends on its edges alone. */
void passage_add_polygon(struct passage *passage, const Point *points, size_t count, enum level_side side);

/* The level within a simplex of up to four corners. `above` has a bit for each corner that is above it. */
void passage_add_simplex(struct passage *passage, const Vertex *corners, size_t count, unsigned above,
			 enum level_side side);

#endif
