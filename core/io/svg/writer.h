#pragma once

#include "core/io/svg/tag.h"
#include "core/operations/sources/replay.h"

#include <QSet>

#include <map>

namespace tawami::svg {

/// Turns objects and groups into elements, and gathers the definitions that they need.
class Writer {
public:
    /// With a replay, timed strokes draw themselves. `decimals` are those of a document pixel.
    explicit Writer(const Replay* replay = nullptr, std::optional<int> decimals = {})
        : m_replay(replay), m_decimals(decimals) {}

    /// What is at the top level of the document.
    std::vector<Tag> write(const Document& document, const Affine& space = {});
    /// The whole file, with the page, units and markup of `document`. It is shown at `pixels`, if
    /// that is given.
    QByteArray finish(const Document& document, std::vector<Tag> content,
                      std::optional<Vec2> pixels = {});

    /// Its width and height.
    void setPageSize(Tag& root, const Document& document, std::optional<Vec2> pixels = {}) const;

    // For writing into a file that is there already.
    void takeId(const QString& id) {
        m_written.insert(id);
        m_reserved.insert(id);
    }
    void releaseId(const QString& id) { m_written.remove(id); }
    /// "inkscape", "sodipodi" or "xlink".
    void useNamespace(const QString& prefix);
    [[nodiscard]] const std::map<QString, const char*>& namespaces() const { return m_namespaces; }
    /// What a "url(#id)" of this writer's names; null for any other text.
    [[nodiscard]] const Tag* definition(const QString& reference) const;

private:
    /// A `space` is the user space in which an element stands, as the map from it to the document.
    std::vector<Tag> memberTags(const Document& document, const GroupEntry* parent,
                                const Affine& space);
    Tag groupTag(const Document& document, const GroupEntry& entry, const Affine& space);
    Tag itemTag(const Item& item, const Affine& space, const Pace* pace);
    /// `inner` becomes the element's own user space.
    Tag shapeTag(const Item& item, Affine& inner, const Pace* pace);
    Tag curveTag(const Item& item, Affine& inner, const Pace* pace);
    Tag pathTag(const Path& outline, const Style& style, Affine& inner,
                const std::optional<Picture>& tint = {}, const LiveShape* live = nullptr);
    Tag revealedInTime(Tag content, const Item& item, const Affine& space, const Pace& pace);
    /// The same for a definition's drawing, without ids, labels or animation.
    std::vector<Tag> drawingTags(const Document& drawing, const Affine& space);

    /// Those that keep the document's precision in a user space.
    [[nodiscard]] std::optional<int> decimalsIn(const Affine& space) const;
    void setStyle(Tag& tag, const Style& style, const std::optional<Picture>& tint,
                  std::optional<int> decimals);
    void setPaint(Tag& tag, const QString& name, const Paint& paint, const Shared<Pattern>& pattern,
                  std::optional<int> decimals);
    void setEffects(Tag& tag, const Effects& effects, const Affine& space);
    void setIdentity(Tag& tag, const std::string& name, const Shared<Markup>& markup);
    void setState(Tag& tag, bool isHidden, bool isLocked);

    // Each gives "url(#id)". Equal definitions are written once.
    QString define(Tag tag, const QString& wantedId = {});
    QString defineClip(const Clip& clip, const Affine& fromDocument);
    QString defineMask(const SoftMask& mask, const Affine& space);
    QString defineFilter(const Filter& filter);
    QString definePattern(const Pattern& pattern);
    QString defineMarker(const Marker& marker);
    /// `wanted` with a number after it.
    QString freeId(const QString& wanted);

    const Replay* m_replay;
    std::optional<int> m_decimals;
    bool m_isInDefinition = false;
    Tag m_definitions{"defs"};
    QHash<QByteArray, QString> m_references;
    QHash<QString, std::size_t> m_definitionsByReference;
    /// The document's own ids, which no other element may take, and those that have been written.
    QSet<QString> m_reserved;
    QSet<QString> m_written;
    QHash<QString, int> m_lastNumbers;
    std::map<QString, const char*> m_namespaces;
};

/// Three, and more on a page under 100 pixels.
int usualDecimals(const Rect& page);

QString formatNumbers(const std::vector<double>& values);
QString formatMatrix(const Affine& map);
void setColour(Tag& tag, const QString& name, const QString& opacityName, Colour colour);
void setBox(Tag& tag, const Rect& box);

} // namespace tawami::svg
