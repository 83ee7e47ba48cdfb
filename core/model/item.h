#pragma once

#include "core/model/object.h"

#include <cstdint>
#include <memory>

namespace tawami {

/// Names an object or a group through edits, undo and saving. None is 0.
using ObjectId = std::uint64_t;

/// An object in a document. It never changes, so copies of a document share it across threads.
class Item {
public:
    Item(ObjectId id, Object object) : Item(id, std::move(object), std::nullopt) {}

    /// The same, but quick enough for animation: metacircles get this outline, or one of polygons.
    static Item draft(ObjectId id, Object object, std::optional<Path> outline = {});

    /// Compares the objects, not the ids.
    friend bool operator==(const Item& a, const Item& b) {
        return a.isSameAs(b) || a.object() == b.object();
    }

    [[nodiscard]] ObjectId id() const { return m_id; }
    /// The same object under another id.
    [[nodiscard]] Item withId(ObjectId id) const {
        Item copy = *this;
        copy.m_id = id;
        return copy;
    }
    [[nodiscard]] const Object& object() const { return m_data->object; }
    const Object* operator->() const { return &m_data->object; }

    [[nodiscard]] const Path& outline() const;
    /// What a stroke fills if it varies in width, as polygons, or lies to one side. Otherwise
    /// empty.
    [[nodiscard]] const Path& ink() const { return m_data->ink; }
    /// What fills a metacircle shape whose circles have colours.
    [[nodiscard]] const std::optional<Picture>& tint() const { return m_data->tint; }
    /// A box that holds everything the object paints, not always the smallest.
    [[nodiscard]] const Rect& paintedBounds() const { return m_paintedBounds; }
    [[nodiscard]] std::size_t segmentCount() const { return m_data->segmentCount; }
    [[nodiscard]] bool hasPins() const { return m_hasPins; }
    [[nodiscard]] bool isEditable() const { return !object().hidden && !object().locked; }

    /// Whether both are copies of one item, which takes no time to tell.
    [[nodiscard]] bool isSameAs(const Item& other) const { return m_data == other.m_data; }

private:
    struct Data {
        std::size_t segmentCount = 0;
        Object object;
        Path derivedOutline; ///< Empty if the shape is a path itself.
        Path ink;
        std::optional<Picture> tint;
    };

    Item(ObjectId id, Object object, std::optional<Path> outline);

    ObjectId m_id;
    std::shared_ptr<const Data> m_data;
    // A frame reads these of every object, which is quick only where they lie in a row.
    Rect m_paintedBounds;
    bool m_hasPins = false;
};

} // namespace tawami
