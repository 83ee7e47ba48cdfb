#pragma once

#include "core/solid/section_drag.h"
#include "widgets/editor/editor.h"
#include "widgets/editor/job.h"

namespace tawami {

/// Which section of the document's solid is shown, and a change to it that is still being fitted.
class SolidStage : public QObject {
    Q_OBJECT

public:
    explicit SolidStage(Editor& editor);

    /// The original while that is asked for, and otherwise the current one. Null if there is none.
    [[nodiscard]] std::shared_ptr<const Solid> solid() const;
    /// Those of `solid()`, or where a drag has taken them.
    [[nodiscard]] std::span<const CrossSection> sections() const;

    [[nodiscard]] std::size_t section() const { return m_section; }
    void setSection(std::size_t section);
    [[nodiscard]] const DragReach& reach() const { return m_reach; }
    void setReach(const DragReach& reach);
    [[nodiscard]] bool showsOriginal() const { return m_showsOriginal; }
    void setShowsOriginal(bool isOn);

    void preview(std::vector<CrossSection> moved);
    /// Fits the solid to the preview on another thread, which makes one undo step.
    void commit();

    void cancel();
    [[nodiscard]] Job& job() { return m_job; }

signals:
    void changed();

private:
    void followDocument();
    void apply(Solid solid);

    Editor& m_editor;
    /// As it was first fitted: a new one gets new settings.
    std::shared_ptr<const Solid> m_first;
    std::vector<CrossSection> m_moved;
    std::size_t m_section = 0;
    DragReach m_reach;
    bool m_showsOriginal = false;
    Job m_job;
};

} // namespace tawami
