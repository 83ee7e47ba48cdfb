#pragma once

#include "core/operations/morph/morphing.h"
#include "widgets/editor/editor.h"
#include "widgets/editor/job.h"

namespace tawami {

/// The document's morph as the canvas shows it: its two ends side by side, and one moment of it
/// below them. Ends that are objects of the drawing stay where they are, and the moment shows among
/// them. It prepares the animation off the UI thread whenever the set-up changes.
class MorphStage : public QObject {
    Q_OBJECT

public:
    enum class View : unsigned char { Source, Destination, Frame };
    static constexpr std::array kViews{View::Source, View::Destination, View::Frame};

    explicit MorphStage(Editor& editor);

    /// The frame keeps its own coordinates, and each end is moved by its offset.
    [[nodiscard]] Vec2 offsetOf(View view) const;
    [[nodiscard]] Rect areaOf(View view) const;
    [[nodiscard]] Rect area() const;
    [[nodiscard]] bool isInPlace() const { return m_isInPlace; }
    /// With its ends as they are now.
    [[nodiscard]] const Morph& morph() const { return m_morph; }
    /// The moment, and the ends unless they are in place.
    [[nodiscard]] const Document& artwork();

    /// Null until the first is ready. While the next is prepared, this is the one before.
    [[nodiscard]] const MorphAnimation* animation() const { return m_animation.get(); }
    [[nodiscard]] Job& job() { return m_job; }

    /// How far the morph has come, from 0 to 1.
    [[nodiscard]] double share() const;
    /// From 0 to 1, before easing.
    void setTime(double time);

signals:
    /// The morph between two new ends can play.
    void arrived();

private:
    void refresh();
    void layOutEnds();
    void show(std::shared_ptr<const MorphAnimation> animation);

    Editor& m_editor;
    /// What the artwork's ends and the last job were made from.
    Morph m_morph;
    bool m_isInPlace = false;
    Rect m_page = Document::kDefaultPage;
    std::vector<Item> m_ends;
    std::shared_ptr<const MorphAnimation> m_animation;
    double m_time = 0.5;
    std::optional<double> m_shownShare;
    Document m_artwork;
    Job m_job;
};

} // namespace tawami
