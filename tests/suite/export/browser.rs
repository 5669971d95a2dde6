//! The HTML export in headless Chromium, driven through its DevTools pipe with real key events.
#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{ODD_NAMES, STARTS, exported, odd_problem, solved};

struct Browser {
    chromium: Child,
    replies: BufReader<ChildStdout>,
    folder: TempDir,
    tab: Option<Value>,
    sent: usize,
    /// The events since the page was opened.
    events: Vec<Value>,
}

impl Browser {
    fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let is_root = folder.path().metadata().unwrap().uid() == 0;
        // Chromium reads commands from descriptor 3, and answers on 4.
        let mut chromium = Command::new("sh")
            .args(["-c", r#"exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#, "sh"])
            .args([
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-sync",
            ])
            .args(["--disable-background-networking", "--disable-component-update"])
            .args(["--remote-debugging-pipe", "--window-size=1280,800"])
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
            .args(is_root.then_some("--no-sandbox"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(chromium.stdout.take().unwrap());
        let mut browser =
            Self { chromium, replies, folder, tab: None, sent: 0, events: Vec::new() };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        browser.tab = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    fn receive(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.replies.read_until(0, &mut bytes).unwrap();
        assert_eq!(bytes.pop(), Some(0), "chromium is needed, and has ended or never started");
        serde_json::from_slice(&bytes).unwrap()
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.sent += 1;
        let mut message = json!({"id": self.sent, "method": method, "params": parameters});
        self.tab.iter().for_each(|tab| message["sessionId"] = tab.clone());
        write!(self.chromium.stdin.as_ref().unwrap(), "{message}\0").unwrap();
        loop {
            let mut reply = self.receive();
            if reply["id"] == self.sent {
                assert!(reply["error"].is_null(), "{reply}");
                return reply["result"].take();
            }
            self.events.push(reply);
        }
    }

    fn seen(&self, event: &str) -> impl Iterator<Item = &Value> {
        self.events.iter().filter(move |seen| seen["method"] == event)
    }

    fn open(&mut self, html: &str) {
        let file = self.folder.path().join(format!("page{}.html", self.sent));
        fs::write(&file, html).unwrap();
        self.events.clear();
        self.call("Page.navigate", json!({"url": format!("file://{}", file.display())}));
        while self.seen("Page.loadEventFired").next().is_none() {
            let event = self.receive();
            self.events.push(event);
        }
    }

    fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key}));
        }
    }

    fn value(&mut self, expression: &str) -> Value {
        let parameters = json!({"expression": expression, "returnByValue": true});
        self.call("Runtime.evaluate", parameters)["result"]["value"].take()
    }

    /// The text of the steps that are not hidden, and that of the tree in view.
    fn view(&mut self) -> (String, String) {
        let mut text =
            |expression: &str| self.value(expression).as_str().unwrap_or_default().to_owned();
        let shown = |selector: &str| {
            format!(
                "[...document.querySelectorAll('{selector}')]
                 .filter(e => e.checkVisibility({{visibilityProperty: true}})).map(e => e.textContent).join('')"
            )
        };
        (text(&shown("[data-step]")), text(&shown("#tree text")))
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium ends when its pipe is closed, which waiting for it does.
        let _ = self.chromium.wait();
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_arrow_keys_step_through_every_method() {
    let mut browser = Browser::start();
    for start in STARTS {
        let mut session = solved(start, "en");
        let data: Value = serde_json::from_str(&exported(&mut session, "json")).unwrap();
        let steps = data["steps"].as_array().unwrap().len();
        browser.open(&exported(&mut session, "html"));
        let mut views = vec![browser.view()];
        for step in 1..=steps {
            browser.press("ArrowRight");
            views.push(browser.view());
            let (before, after) = (&views[step - 1].0, &views[step].0);
            assert!(after.starts_with(before) && after != before, "{start}, step {step}");
            assert_eq!(browser.value("position.textContent"), format!("{step} / {steps}"));
        }
        let has_tree = data["tree"].as_array().unwrap().len() > 1;
        assert!(!has_tree || views[0].1.len() < views[steps].1.len(), "{start}: the tree grows");
        browser.press("ArrowRight");
        for view in views.iter().rev() {
            assert_eq!(browser.view(), *view, "{start}");
            browser.press("ArrowLeft");
        }
        for (key, step) in [("End", steps), ("Home", 0), ("PageDown", steps.min(1)), ("PageUp", 0)]
        {
            browser.press(key);
            assert_eq!(browser.view(), views[step], "{start}, {key}");
        }
        assert_eq!(browser.seen("Runtime.exceptionThrown").count(), 0, "{start}");
        let urls =
            browser.seen("Network.requestWillBeSent").map(|e| &e["params"]["request"]["url"]);
        assert_eq!(
            urls.filter(|url| *url != "data:,").count(),
            1,
            "{start}: only the page is loaded"
        );
    }
}

#[test]
#[ignore = "needs chromium"]
fn everything_shows_in_print_and_without_scripts() {
    let mut browser = Browser::start();
    let html = exported(&mut solved(&format!("tableau {}", odd_problem()), "fr"), "html");
    browser.open(&html);
    browser.press("End");
    let whole = browser.view();
    assert!(ODD_NAMES.iter().all(|name| whole.0.contains(name) && whole.1.contains(name)));

    browser.press("Home");
    assert_ne!(browser.view(), whole);
    browser.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    assert_eq!(browser.view(), whole);

    browser.call("Emulation.setEmulatedMedia", json!({"media": "screen"}));
    browser.call("Emulation.setScriptExecutionDisabled", json!({"value": true}));
    browser.open(&html);
    assert_eq!(browser.view(), whole);
}
