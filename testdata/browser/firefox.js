// The preferences of the tests' Firefox. It needs no network, and few processes.

user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.trr.mode", 5);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("dom.ipc.processPrelaunch.enabled", false);
user_pref("browser.newtab.preload", false);
user_pref("browser.sessionhistory.max_total_viewers", 0);
user_pref("general.smoothScroll", false);
