#pragma once

#include "widgets/controls/notice_bar.h"
#include "widgets/panels/inspector_section.h"

#include <QSplitter>

class QToolBar;

namespace tawami {

/// The canvas with all that stands around it: the tool's options above, the morph below, and the
/// inspector and the objects beside.
class Workbench : public QSplitter {
public:
    explicit Workbench(const PanelContext& context);

    void showOptionsOf(const Tool& tool);
    void notify(const QString& text) { m_notices->display(withoutFlags(text)); }

private:
    [[nodiscard]] QLayout* makeTopBars();
    /// The canvas with its rulers.
    [[nodiscard]] QLayout* makeStage();
    [[nodiscard]] QWidget* makeObjects();

    PanelContext m_context;
    QToolBar* m_toolFamily;
    QToolBar* m_toolOptions;
    NoticeBar* m_notices = nullptr;
};

} // namespace tawami
