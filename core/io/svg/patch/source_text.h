#pragma once

#include "core/io/svg/tag.h"

#include <list>
#include <optional>

namespace tawami::svg {

/// An element just as it is written, or with no name anything else: text, a comment, a declaration.
/// Its strings are raw, with their entities.
struct SourceNode {
    struct Attribute {
        QString lead;
        QString name;
        /// From the name up to the value, with the opening quote.
        QString opening;
        QString value;
    };

    /// The white space before it.
    QString lead;
    QString name;
    std::vector<Attribute> attributes;
    /// An element's white space before its `>` or `/>`, or all of any other node.
    QString text;
    std::list<SourceNode> children;
    /// With the white space before it. Empty if it closes itself.
    QString endTag;
    SourceNode* parent = nullptr;
    /// Among its parent's children.
    std::list<SourceNode>::iterator place;

    /// Without its prefix.
    [[nodiscard]] QStringView localName() const {
        return QStringView(name).sliced(name.indexOf(':') + 1);
    }
    [[nodiscard]] const Attribute* find(const QString& attribute) const;
    [[nodiscard]] QString operator[](const QString& attribute) const {
        return find(attribute) ? find(attribute)->value : QString();
    }
    /// A new attribute goes last, and is written as its neighbour is.
    void setRaw(const QString& attribute, const QString& value);
    void set(const QString& attribute, const QString& value);
    void unset(const QString& attribute);
    /// It keeps its prefix.
    void rename(const QString& newName);

    template <class Visit>
    void forEachElement(const Visit& visit) {
        if (!name.isEmpty())
            visit(*this);
        for (SourceNode& child : children)
            child.forEachElement(visit);
    }
};

/// Well-formed XML as a tree that gives the same text back, but for what is changed in it. A node
/// keeps its address, also when it is moved or removed.
class SourceText {
public:
    explicit SourceText(QStringView text);
    Q_DISABLE_COPY_MOVE(SourceText)
    ~SourceText() = default;

    [[nodiscard]] SourceNode& root() const { return *m_root; }
    [[nodiscard]] QString toString() const;

    /// These put it before `next`, or last if that is null, and indent it as its siblings are.
    SourceNode& insert(const Tag& tag, SourceNode& parent, SourceNode* next);
    void move(SourceNode& node, SourceNode& parent, SourceNode* next);
    void remove(SourceNode& node);

    /// Null if it is the last.
    static SourceNode* after(const SourceNode& node);

private:
    [[nodiscard]] QString leadIn(const SourceNode& parent, const SourceNode* next) const;
    void open(SourceNode& element) const;

    SourceNode m_top;
    SourceNode m_removed;
    SourceNode* m_root = nullptr;
    /// The line break, and what each level adds to it. Empty in a file of one line.
    QString m_break;
    QString m_step;
};

} // namespace tawami::svg
