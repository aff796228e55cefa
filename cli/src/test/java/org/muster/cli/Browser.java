package org.muster.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.StoredValue;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** The Chromium that is on the PATH, with no window. Naming it and its driver keeps Selenium from fetching any. */
final class Browser implements AutoCloseable {
    /** Warns if it has no typed DevTools for this version of the browser, which these tests do not use. */
    private static final Logger DEV_TOOLS = Logger.getLogger("org.openqa.selenium.devtools");

    private final ChromeDriver driver;

    private Browser(Path browser, Path chromedriver) {
        DEV_TOOLS.setLevel(Level.SEVERE);
        var logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        var options = new ChromeOptions()
                .setBinary(browser.toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.toFile())
                        .build(),
                options);
    }

    /** Skips the calling tests if there is none, unless {@code muster.browser.required} is set. */
    static Browser start() {
        Optional<Path> browser = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<Path> chromedriver = onPath("chromedriver");
        boolean isHere = browser.isPresent() && chromedriver.isPresent();
        if (!isHere && Boolean.getBoolean("muster.browser.required")) {
            throw new AssertionError("chromium and chromedriver are required, and are not both on the PATH");
        }
        assumeTrue(isHere, "no chromium and chromedriver");
        return new Browser(browser.orElseThrow(), chromedriver.orElseThrow());
    }

    private static Optional<Path> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Opens a file in a window so wide, with the logs emptied first. */
    void open(Path file, int width) {
        driver.get("about:blank");
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        console();
        requests();
        driver.get(file.toUri().toString());
    }

    /** Returns the value of an expression in JavaScript. */
    Object evaluate(String expression, Object... arguments) {
        return driver.executeScript("return " + expression, arguments);
    }

    /** Returns the text that is shown for each element that a selector matches. */
    List<String> texts(String selector) {
        return ((List<?>) evaluate("[...document.querySelectorAll(arguments[0])].map(e => e.innerText)", selector))
                .stream().map(String::valueOf).toList();
    }

    /** Returns the messages in the console since the last call. */
    List<String> console() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Returns the addresses that were asked for since the last call, less those that hold their own data. */
    List<String> requests() {
        return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(entry ->
                        new StoredValue(Outcome.parse(entry.getMessage()), "the browser's log", "").get("message"))
                .filter(event -> event.get("method").text().equals("Network.requestWillBeSent"))
                .map(event -> event.get("params").get("request").get("url").text())
                .filter(address -> !address.startsWith("data:"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
