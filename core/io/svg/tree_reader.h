#pragma once

#include "core/io/svg/source.h"
#include "core/model/document.h"

#include <QScopeGuard>

#include <deque>
#include <functional>
#include <map>

namespace tawami::svg {

/// What a file, and the drawings inside it, have used of the limits. References multiply, so a
/// small file could otherwise take any time and memory.
struct Budget {
    qint64 elements = 0;
    qint64 segments = 0;
    qint64 pixels = 0;
    /// Elements, counting a shared definition each time that it is painted.
    qint64 weight = 0;
    qint64 depth = 0;

    /// Throws FormatError.
    void addWeight(qint64 more);
};

/// Keeps what definitions were read into, by the numbers that this depended on.
template <class T>
class DefinitionCache {
public:
    /// `uses` is how many times it will be painted.
    T get(const Element& element, std::vector<double> numbers, Budget& budget,
          const std::function<T()>& read, qint64 uses = 1) {
        Key key{&element, std::move(numbers)};
        auto found = m_entries.find(key);
        if (found == m_entries.end()) {
            const qint64 before = budget.weight;
            T value = read();
            found = m_entries
                        .insert_or_assign(std::move(key),
                                          std::pair{std::move(value), budget.weight - before})
                        .first;
            --uses;
        }
        budget.addWeight(std::max<qint64>(uses, 0) * found->second.second);
        return found->second.first;
    }

private:
    using Key = std::pair<const Element*, std::vector<double>>;

    std::map<Key, std::pair<T, qint64>> m_entries;
};

/// The element that members of a drawing came from.
struct Origin {
    const Element* element = nullptr;
    /// From the user space that it stands in, and from its own, to the document.
    Affine outer;
    Affine own;
    /// It became a group whose members have origins too.
    bool isOpen = false;
    /// For a text, the element of each run.
    std::vector<const Element*> parts;
};

/// The box of what an element draws, in its user space. Few need it, so it is found on demand.
using LazyBox = std::function<Rect()>;

/// Turns elements into objects and groups, in document coordinates. Its members are defined in
/// tree_reader.cpp, and by their subject in styles.cpp, clips.cpp and pictures.cpp.
class TreeReader {
public:
    /// These throw FormatError.
    TreeReader(const QByteArray& bytes, Budget& budget) : m_source(bytes), m_budget(budget) {}
    Document read();

    [[nodiscard]] QStringList notices() const { return m_source.notices(); }
    Source& source() { return m_source; }
    /// Null for what lies inside a text, a copy or a picture.
    [[nodiscard]] const Origin* originOf(ObjectId id) const {
        return id > 0 && id <= m_originsById.size() ? m_originsById[id - 1] : nullptr;
    }
    /// The user space of what is directly in the root.
    [[nodiscard]] const Affine& rootSpace() const { return m_rootSpace; }

private:
    /// What an element has become, before its name and effects.
    struct Content {
        Members members;
        /// The clip of its viewport, if that cuts anything.
        Shared<Clip> window;
        std::vector<const Element*> parts;
    };

    void visit(const Element& element, const Context& outer, Members& siblings,
               const Element* use = nullptr);
    Members readChildren(const Element& element, const Context& context);
    /// The same as a drawing of its own, cut to `port` if there is one.
    Document drawingOf(const Element& element, const Context& context,
                       const std::optional<Rect>& port = {}, const Affine& portToDocument = {});
    Content readContent(const Element& element, Context& context, const Element* use);
    Content readViewport(const Element& element, Context& context, const Element* use);
    Members readInstance(const Element& use, Context& context);
    Members readFirstChoice(const Element& element, const Context& context);
    Members readShape(const Element& element, const Context& context);
    Content readText(const Element& element, const Context& context);
    void addObject(Object object, const Context& context, Members& members);
    void addElement(const Element& element, const Context& context, Content content,
                    Members& siblings);
    /// Gives ids to those that have none.
    void recordOrigin(Origin origin, std::span<Member> members);
    /// As a document numbers new members: each group before what is in it.
    void numberInOrder(Members& members, const std::vector<const Origin*>& byOldId);
    bool meetsConditions(const Element& element);

    /// The definition of this kind that a property names. Null, with a notice, if there is none, or
    /// if it is being read already.
    const Element* definitionFor(const QString& reference, const QStringList& kinds);
    /// Marks an element as being read, for as long as the result lives.
    [[nodiscard]] QScopeGuard<std::function<void()>> opening(const Element& element);

    void addMarkers(const Path& outline, const Context& context, Style& style);
    Style readStyle(const LazyBox& box, const Context& context);
    Paint readPaint(const QString& property, const LazyBox& box, const Context& context,
                    Shared<Pattern>& pattern);
    Shared<Pattern> readPattern(const Element& element, const LazyBox& box, const Context& context,
                                double opacity);
    Shared<Marker> readMarker(const QString& property, const Context& context, qint64 uses);

    Effects readEffects(const Context& context, const LazyBox& box);
    Shared<Clip> readClip(const Context& context, const LazyBox& box);
    Shared<SoftMask> readMask(const Context& context, const LazyBox& box);

    Content readImage(const Element& element, const Context& context);
    Shared<Document> decodeImage(const Element& element);

    Source m_source;
    Budget& m_budget;
    std::vector<const Element*> m_open;
    qint64 m_line = 1;
    std::deque<Origin> m_origins;
    std::vector<const Origin*> m_originsById;
    Affine m_rootSpace;
    DefinitionCache<Shared<Clip>> m_clips;
    DefinitionCache<Shared<SoftMask>> m_masks;
    DefinitionCache<Pattern> m_patterns;
    DefinitionCache<Shared<Marker>> m_markers;
    DefinitionCache<Shared<Document>> m_images;
};

/// Where it makes no difference, a group's opacity is its one object's, and so needs no layer.
/// Returns whether that is so.
bool passOpacityOn(Group& group, Members& members);

/// A clip to `port`, unless the members stay inside that anyway.
Shared<Clip> windowFor(const Members& members, const Rect& port, const Affine& toDocument);

/// Whether the element's `overflow` lets what is outside its viewport show.
bool overflows(const Context& context);

} // namespace tawami::svg
