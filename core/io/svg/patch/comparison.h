#pragma once

#include "core/io/svg/writer.h"

namespace tawami::svg {

/// The most that either path strays from the other, roughly. Infinite if their contours differ in
/// number or in being closed.
double gapBetween(const Path& a, const Path& b);

/// The map that takes the curves of the one to those of the other, if there is one.
std::optional<Affine> mapBetween(const Members& from, const Members& to);

/// `wanted` with the gradients of `found`, if nobody could tell those from its own.
std::optional<Item> withLikeGradients(const Item& wanted, const Item& found);

/// How much two drawings may differ.
struct Leeway {
    /// For curves, in document pixels.
    double distance = 0;
    /// Whether other numbers may have been rounded too.
    bool isRounded = false;
};

/// Tells drawings apart by what a plain export writes for them, which is all that shows.
class Comparer {
public:
    /// As anonymous ones.
    std::vector<Tag> tagsOf(const Members& members, const Affine& space);

    bool areAlike(const Members& a, const Members& b, Leeway leeway);
    /// Of an attribute of two of those tags.
    [[nodiscard]] bool areAlike(const QString& attribute, const QString& a, const QString& b,
                                Leeway leeway) const;

private:
    [[nodiscard]] bool areAlike(const Tag& a, const Tag& b, Leeway leeway) const;

    Writer m_writer;
};

/// Without names and ids, and with every shape as a path.
Members anonymous(Members members);

/// The members as a plain export writes them where the user space is `space`.
std::vector<Tag> plainTags(Writer& writer, Members members, const Affine& space);

} // namespace tawami::svg
