#pragma once

#include "core/operations/morph/film.h"
#include "widgets/editor/editor.h"
#include "widgets/editor/job.h"

namespace tawami {

/// The document's morph as the canvas shows it: the two ends of its current step side by side, and
/// one moment below them. Shapes that are objects of the drawing stay where they are, and the
/// moment shows among them. It prepares the film off the UI thread whenever the set-up changes.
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
    /// With its shapes as they are now.
    [[nodiscard]] const Morph& morph() const { return m_morph; }
    /// The moment, and the ends unless they are in place.
    [[nodiscard]] const Document& artwork();

    /// Null until the first is ready. While the next is prepared, this is the one before.
    [[nodiscard]] const std::shared_ptr<const MorphFilm>& film() const { return m_film; }
    /// That of the current step, likewise.
    [[nodiscard]] const StepAnimation* animation() const;
    [[nodiscard]] Job& job() { return m_job; }

    /// The number of the current shape. The current step leaves it, or else leads to it.
    [[nodiscard]] std::size_t shape() const { return m_shape; }
    [[nodiscard]] std::size_t stepNumber() const;
    [[nodiscard]] Morph step() const;
    /// The document after a change to the current step.
    [[nodiscard]] Document withStepEdited(const std::function<void(Morph& step)>& edit) const;
    void setShape(std::size_t shape);
    /// Makes the shape current, and goes to the time at which it stands.
    void goToShape(std::size_t shape);

    /// From 0 to 1, of the whole morph.
    [[nodiscard]] double time() const { return m_time; }
    void setTime(double time);
    /// How far the current step has come, from 0 to 1.
    [[nodiscard]] double share() const;

signals:
    /// A morph with a new shape can play.
    void arrived();
    /// The film, or the current shape.
    void changed();
    void wentToShape();

private:
    void refresh();
    void prepare(bool isPreview);
    /// Adds the film's plans to the undo step that chose its shapes, if that is still the last.
    void keepPlans();
    void layOutEnds();
    void show(std::shared_ptr<const MorphFilm> film);

    Editor& m_editor;
    /// What the artwork's ends and the last job were made from.
    Morph m_morph;
    bool m_isInPlace = false;
    std::size_t m_shape = 0;
    std::optional<std::size_t> m_lent;
    Rect m_page = Document::kDefaultPage;
    std::vector<Item> m_ends;
    std::shared_ptr<const MorphFilm> m_film;
    /// It follows a drag with the plans that it had, and may have others afterwards.
    bool m_isProvisional = false;
    bool m_hasNewShape = false;
    /// The state that brought it.
    History::Revision m_choosing = 0;
    double m_time = 0.5;
    std::optional<double> m_shownTime;
    Document m_artwork;
    Job m_job;
};

} // namespace tawami
