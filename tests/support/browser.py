"""A headless Chromium that opens reports from disk."""
import json
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait


class Browser:
    def __init__(self):
        options = webdriver.ChromeOptions()
        for flag in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--disable-gpu",
                     "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                     "--window-size=1200,900"):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)

    def open(self, page):
        self.driver.get(page.as_uri())

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return [each.text for each in self.all(selector) if each.is_displayed()]

    def follow(self, link):
        self.driver.find_element(By.LINK_TEXT, link).click()
        WebDriverWait(self.driver, 20).until(lambda _: bool(self.texts("nav")) == (link != "All sites"))

    def series(self, title):
        """A chart's points, by series."""
        return self.driver.execute_script(
            "const canvas = [...document.querySelectorAll('canvas')].find(each => each.ariaLabel === arguments[0]);"
            "return Object.fromEntries(Chart.getChart(canvas).data.datasets.map("
            "    each => [each.label, each.data.map(at => at.point ?? at)]));", title)

    def complaints(self):
        """Console messages and network requests since the last call."""
        events = [json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance")]
        asked = [event["params"]["request"]["url"] for event in events
                 if event["method"] == "Network.requestWillBeSent"]
        return self.driver.get_log("browser") + [url for url in asked if url.startswith(("http", "ws", "ftp"))]
