#pragma once

#include "core/model/document.h"

namespace tawami {

/// A symmetry, and the object or group that has it.
struct OwnedSymmetry {
    ObjectId owner = 0;
    Symmetry symmetry;
};

/// That of the object or group itself, or of the nearest group around it that has one.
std::optional<OwnedSymmetry> symmetryAround(const Document& document, ObjectId id);

/// The part of a symmetry that takes an outline onto itself; nothing if none does.
std::optional<Symmetry> partKeeping(const Symmetry& symmetry, const Path& outline);

/// Gives the object or group the symmetry that it nearly has, and makes that exact. Nothing if it
/// has none.
std::optional<Document> withSymmetryFound(const Document& document, ObjectId id);

/// Gives it this one, by repeating what lies on the side of `focus`.
Document withSymmetryImposed(Document document, ObjectId id, const Symmetry& symmetry, Vec2 focus);

/// No shape changes. It may be null.
Document withSymmetrySet(Document document, ObjectId id, const Shared<Symmetry>& symmetry);

/// A new object with all its images, and this symmetry.
Object withImages(Object object, const Symmetry& symmetry);

/// An edit carried over to all sides of whatever has a symmetry. `focus` is where it was made, if
/// that is known.
Document withSymmetriesKept(const Document& before, Document after, std::optional<Vec2> focus);

} // namespace tawami
