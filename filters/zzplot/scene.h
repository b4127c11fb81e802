/* Where a bar's vertices are drawn, and what lies under them: a frame's points, a mesh, the pixel
 * grid, or nothing but a ring of the labels. */
#ifndef ZZPLOT_SCENE_H
#define ZZPLOT_SCENE_H

#include "filters/zzplot/axis.h"
#include "filters/zzplot/cycle_cells.h"
#include "formats/mesh/surface.h"
#include "formats/points/point_frames.h"

enum scenery { SCENE_RING, SCENE_GRID, SCENE_POINTS, SCENE_MESH };

enum {
	NAME_SHOWN = 14,   /* characters of a name beside its vertex; the tooltip has all */
	NAMES_A_RING = 180 /* a fuller ring has tooltips only */
};

struct scene {
	const struct results *results;
	enum scenery scenery;
	struct points points;
	struct surface surface;
	double view[2];		/* a mesh's turn about its upright axis and its tilt, in degrees */
	int upright;		/* that axis */
	struct point low, high; /* the corners of what is in view, with y running down */
	double side, inset;	/* of a panel, and of the view within it */
	struct names ring;
	struct point *ring_points;
	bool mesh_defined;
};

/* Sets the view for some moments of one bar, in panels of about this side. */
void scene_frame(struct scene *scene, const struct result *const *moments, size_t count, double side);

/* Within a panel. Fails if the scenery has no such vertex. */
struct point scene_locate(const struct scene *scene, const struct result *moment, struct span vertex);
void scene_draw(struct scene *scene, const struct result *moment);

/* What the reader should know of the scenery, as the text of a note. */
void scene_describe(const struct scene *scene);
void scene_free(struct scene *scene);

#endif
