#pragma once

#include "core/model/document.h"

#include <functional>
#include <set>

namespace tawami {

using ObjectSet = std::set<ObjectId>;

ObjectSet allObjects(const Document& document);

/// Replaces each of the objects with what `edit` makes of it.
Document withObjectsEdited(Document document, const ObjectSet& ids,
                           const std::function<void(Object&)>& edit);

/// A group that holds only these objects takes its clip, mask and filter along.
Document withObjectsTransformed(Document document, const ObjectSet& ids, const Affine& map);

Document withoutObjects(Document document, const ObjectSet& ids);

/// A document of only these objects, on a page that just holds them.
Document excerpt(Document document, const ObjectSet& ids);

/// Adds the objects and groups of `source` in front, moved by `offset`, and returns the objects'
/// new ids. A glyph for a character that the document has already becomes a plain outline.
ObjectSet addAll(Document& document, const Document& source, Vec2 offset = {});

enum class Restack : unsigned char { ToFront, Forward, Backward, ToBack };

/// The objects keep their order among themselves, and stay in their groups. A group that holds only
/// these moves as one.
Document restacked(Document document, const ObjectSet& ids, Restack move);

/// The smallest box around the objects' outlines.
Rect outlineBounds(const Document& document, const ObjectSet& ids);

/// The visible, unlocked objects whose outlines lie wholly in `area`.
ObjectSet objectsInside(const Document& document, const Rect& area);

} // namespace tawami
