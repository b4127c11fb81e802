/* Where a bar's vertices are drawn, and what lies under them: a frame's points, a mesh, a film, the pixel
 * grid, or nothing but a ring of the labels. */
#ifndef ZZPLOT_SCENE_H
#define ZZPLOT_SCENE_H

#include "filters/zzplot/axis.h"
#include "filters/zzplot/film.h"
#include "formats/mesh/surface.h"
#include "formats/points/box_choice.h"
#include "formats/points/gather.h"

enum scene_kind { SCENE_RING, SCENE_GRID, SCENE_POINTS, SCENE_MESH, SCENE_FILM, SCENE_VOXELS /* only on a page */ };

enum {
	NAME_SHOWN = 14,   /* characters of a name beside its vertex; the tooltip has all */
	NAMES_A_RING = 180 /* a fuller ring has tooltips only */
};

struct scene {
	const struct results *results;
	enum scene_kind kind;
	struct points points;
	struct box_choice box;
	struct surface surface;
	struct film film;
	struct operands files;	/* of the points or the film */
	const char *edges;	/* the path of a zigzag, or NULL */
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

/* Starts a walk through a row's cells. */
struct cell_walk scene_walk(const struct scene *scene, const struct result *moment);

/* Fails if there are points, and the corner is none of them. */
void scene_check(const struct scene *scene, const struct result *moment, const struct corner *corner);

/* Where a vertex of the pixel grid or of a film lies in its frame. For a region that is the middle of its box. */
struct point scene_pixel(const struct scene *scene, struct span vertex);

/* Within a panel. Fails if the scene has no such vertex. */
struct point scene_locate(const struct scene *scene, const struct result *moment, const struct corner *corner);

/* Draws the outline of a vertex that is a region of a film. Returns false for any other. */
bool scene_draw_region(const struct scene *scene, struct span vertex);
void scene_draw(struct scene *scene, const struct result *moment);

/* What the reader should know of the scene, as the text of a note. */
void scene_describe(const struct scene *scene);
void scene_free(struct scene *scene);

#endif
