#pragma once

#include "core/edit/drag.h"
#include "core/font/glyph.h"
#include "core/geometry/symmetry.h"
#include "core/metaball/metacircles.h"
#include "core/model/effects.h"
#include "core/model/live_shape.h"
#include "core/model/markup.h"
#include "core/model/source.h"
#include "core/model/style.h"
#include "core/model/text.h"
#include "core/raster/picture.h"

#include <string>

namespace tawami {

using Shape = std::variant<Path, SplinePath, Metacircles, Picture>;

/// Which of `hidden` and `locked` are set only because a group around the object is so. A document
/// keeps these up to date, and clears the flags again with the group's.
struct Inherited {
    bool hidden = false;
    bool locked = false;

    friend bool operator==(Inherited, Inherited) = default;
};

/// One thing in a drawing. Its coordinates are final: it carries no transform.
struct Object {
    Shape shape;
    Style style;
    /// UTF-8; may be empty.
    std::string name;
    /// By itself or by a group around it.
    bool hidden = false;
    bool locked = false;
    /// Places on the outline that stay still while another is dragged.
    std::vector<PathLocation> pins;
    Source source;
    /// It stays where it is when the outline is moved or scaled, as a guide line would.
    std::optional<Glyph> glyph;
    Effects effects;
    Shared<Markup> markup;
    Inherited inherited;
    /// Ask `textOf`, which knows whether it still holds.
    Shared<SetText> text;
    /// Ask `liveShapeOf`, likewise.
    Shared<LiveShape> live;
    /// How far it has been turned by hand, clockwise in radians, which gives it a box of its own.
    /// Text, live shapes and pictures have that in their frames.
    double angle = 0;
    /// Edits in the window keep it.
    Shared<Symmetry> symmetry;

    friend bool operator==(const Object&, const Object&) = default;
};

/// What the object says, while it can still be edited as text; otherwise null.
const Text* textOf(const Object& object);

/// The object as a basic shape, while its curves are that shape's; otherwise null.
const LiveShape* liveShapeOf(const Object& object);

/// Gives the object this shape, with its outline.
void setLiveShape(Object& object, const LiveShape& shape);

/// The shape as Bézier segments; a picture's frame. Every PathLocation on an object refers to this.
Path outlineOf(const Shape& shape);

/// Ink for a shape that is closed throughout, and a thin line for any other.
Style defaultStyle(const Shape& shape);

/// Null if the map does not keep it.
Shared<Symmetry> transformed(const Shared<Symmetry>& symmetry, const Affine& map);

/// Metacircles become a path if the map does not keep circles round.
Object transformed(Object object, const Affine& map);

/// Gives the object another shape, and moves its pins to the nearest places on that. A picture
/// is left as it is, since no outline can stand for it.
void reshape(Object& object, Shape shape);

/// The shape with the object's looks, and none of its name, pins or source.
Object withLooksOf(const Object& object, Shape shape);

} // namespace tawami
