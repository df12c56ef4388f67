/** The AVPs that IANA lists. A line has a code, a name, a type and the names of values. */
export const IETF_AVPS = `1 User-Name UTF8String
2 User-Password OctetString
3 CHAP-Password OctetString
4 NAS-IP-Address OctetString
5 NAS-Port Unsigned32
6 Service-Type Integer32 0=Unknown|1=Login|2=Framed|3=Callback-Login|4=Callback-Framed|5=Outbound|6=Administrative|7=NAS-Prompt|8=Authenticate-Only|9=Callback-NAS-Prompt|10=Call Check|11=Callback Administrative|12=Voice|13=Fax|14=Modem Relay|15=IAPP-Register|16=IAPP-AP-Check|17=Authorize Only|18=Framed-Management
7 Framed-Protocol Integer32 1=PPP|2=SLIP|3=ARAP|4=Gandalf|5=Xylogics|6=X.75|7=GPRS PDP Context|255=Ascend-ARA|256=MPP|257=EURAW|258=EUUI|259=X25|260=COMB|261=FR
8 Framed-IP-Address Address
9 Framed-IP-Netmask Address
10 Framed-Routing Integer32 0=None|1=Send routing packets|2=Listen for routing packets|3=Send and Listen
11 Filter-Id UTF8String
12 Framed-MTU Unsigned32
13 Framed-Compression Integer32 0=None|1=Van Jacobson TCP/IP header compression|2=IPX header compression|3=Stac-LZS compression
14 Login-IP-Host Address
15 Login-Service Integer32 0=Telnet|1=Rlogin|2=TCP-Clear|3=PortMaster|4=LAT|5=X25-PAD|6=X25-T3POS|7=Unassigned|8=TCP Clear Quiet (suppresses any NAS-generated connect string)
16 Login-TCP-Port Unsigned32
18 Reply-Message UTF8String
19 Callback-Number UTF8String
20 Callback-Id UTF8String
22 Framed-Route UTF8String
23 Framed-IPX-Network UTF8String
24 State OctetString
25 Class OctetString
26 Vendor-Specific Unsigned32
27 Session-Timeout Unsigned32
28 Idle-Timeout Unsigned32
29 Termination-Action Integer32 0=Default|1=RADIUS-Request
30 Called-Station-Id UTF8String
31 Calling-Station-Id UTF8String
32 NAS-Identifier UTF8String
33 Proxy-State OctetString
34 Login-LAT-Service OctetString
35 Login-LAT-Node OctetString
36 Login-LAT-Group OctetString
37 Framed-AppleTalk-Link Unsigned32
38 Framed-AppleTalk-Network Unsigned32
39 Framed-AppleTalk-Zone OctetString
40 Acct-Status-Type Integer32 1=Start|2=Stop|3=Interim-Update|4=Modem-Start|5=Modem-Stop|6=Cancel|7=Accounting-On|8=Accounting-Off|9=Tunnel-Start|10=Tunnel-Stop|11=Tunnel-Reject|12=Tunnel-Link-Start|13=Tunnel-Link-Stop|14=Tunnel-Link-Rejectf|15=Failed
41 Acct-Delay-Time Unsigned32
42 Acct-Input-Octets Unsigned32
43 Acct-Output-Octets Unsigned32
44 Acct-Session-Id OctetString
45 Acct-Authentic Integer32 0=None|1=RADIUS|2=Local|3=Remote|4=Diameter
46 Acct-Session-Time Unsigned32
47 Acct-Input-Packets Integer32
48 Acct-Output-Packets Integer32
49 Acct-Terminate-Cause Integer32 1=User-Request|2=Lost-Carrier|3=Lost-Service|4=Idle-Timeout|5=Session-Timeout|6=Admin-Reset|7=Admin-Reboot|8=Port-Error|9=NAS-Error|10=NAS-Request|11=NAS-Reboot|12=Port-Unneeded|13=Port-Preempted|14=Port-Suspended|15=Service-Unavailable|16=Callback|17=User-Error|18=Host-Request|19=Supplicant Restart|20=Reauthentication Failure|21=Port Reinitialized|22=Port Administratively Disabled
50 Accounting-Multi-Session-Id UTF8String
51 Acct-Link-Count Unsigned32
52 Acct-Input-Gigawords Integer32
53 Acct-Output-Gigawords Integer32
55 Event-Timestamp Time
56 Egress-VLANID OctetString
57 Ingress-Filters Integer32 1=Enabled|2=Disabled
58 Egress-VLAN-Name UTF8String
59 User-Priority-Table OctetString
60 CHAP-Challenge OctetString
61 NAS-Port-Type Integer32 0=Async|1=Sync|2=ISDN-Sync|3=ISDN-Async-v120|4=ISDN-Async-v110|5=Virtual|6=PIAFS|7=HDLC-Clear-Channel|8=X25|9=X75|10=G.3 Fax|11=SDSL - Symmetric DSL|12=ADSL-CAP - Asymmetric DSL, Carrierless Amplitude Phase Modulation|13=ADSL-DMT - Asymmetric DSL, Discrete Multi-Tone|14=IDSL - ISDN Digital Subscriber Line|15=Ethernet|16=xDSL - Digital Subscriber Line of unknown type|17=Cable|18=Wireless - Other|19=Wireless - IEEE 802.11|20=Token-Ring|21=FDDI|22=Wireless - CDMA2000|23=Wireless - UMTS|24=Wireless - 1X-EV|25=IAPP|26=FTTP - Fiber to the Premises|27=Wireless - IEEE 802.16|28=Wireless - IEEE 802.20|29=Wireless - IEEE 802.22|30=PPPoA - PPP over ATM|31=PPPoEoA - PPP over Ethernet over ATM|32=PPPoEoE - PPP over Ethernet over Ethernet|33=PPPoEoVLAN - PPP over Ethernet over VLAN|34=PPPoEoQinQ - PPP over Ethernet over IEEE 802.1QinQ|35=xPON - Passive Optical Network|36=Wireless - XGP
62 Port-Limit Unsigned32
63 Login-LAT-Port OctetString
64 Tunnel-Type Integer32 1=PPTP|2=L2F|3=L2TP|4=ATMP|5=VTP|6=AH|7=IP-IP-Encap|8=MIN-IP-IP|9=ESP|10=GRE|11=DVS|12=IP-in-IP Tunneling|13=VLAN
65 Tunnel-Medium-Type Integer32 1=IPv4|2=IPv6|3=NSAP|4=HDLC|5=BBN|6=IEEE-802|7=E-163|8=E-164|9=F-69|10=X-121|11=IPX|12=Appletalk-802|13=Decnet4|14=Vines|15=E-164-NSAP
66 Tunnel-Client-Endpoint UTF8String
67 Tunnel-Server-Endpoint UTF8String
68 Tunnel-Connection-ID OctetString
69 Tunnel-Password OctetString
70 ARAP-Password OctetString
71 ARAP-Features OctetString
72 ARAP-Zone-Access Integer32 1=Only allow access to default zone|2=Use zone filter inclusively|3=Use zone filter exclusively
73 ARAP-Security Unsigned32
74 ARAP-Security-Data OctetString
75 Password-Retry Unsigned32
76 Prompt Integer32 0=No Echo|1=Echo
77 Connect-Info UTF8String
78 Configuration-Token OctetString
79 EAP-Message OctetString
80 Signature OctetString
81 Tunnel-Private-Group-Id OctetString
82 Tunnel-Assignment-Id OctetString
83 Tunnel-Preference Unsigned32
84 ARAP-Challenge-Response OctetString
85 Acct-Interim-Interval Unsigned32
86 Acct-Tunnel-Packets-Lost Unsigned32
87 NAS-Port-Id UTF8String
88 Framed-Pool OctetString
89 CUI UTF8String
90 Tunnel-Client-Auth-Id UTF8String
91 Tunnel-Server-Auth-Id UTF8String
92 RADIUS-NAS-Filter-Rule UTF8String
94 Originating-Line-Info OctetString
95 NAS-IPv6-Address OctetString
96 Framed-Interface-Id Unsigned64
97 Framed-IPv6-Prefix OctetString
98 Login-IPv6-Host OctetString
99 Framed-IPv6-Route UTF8String
100 Framed-IPv6-Pool OctetString
101 Error-Cause Integer32 0=Diameter Common Messages|201=Residual Session Context Removed|202=Invalid EAP Packet (Ignored)|401=Unsupported Attribute|402=Missing Attribute|403=NAS Identification Mismatch|404=Invalid Request|405=Unsupported Service|406=Unsupported Extension|407=Invalid Attribute Value|501=Administratively Prohibited|502=Request Not Routable (Proxy)|503=Session Context Not Found|504=Session Context Not Removable|505=Other Proxy Processing Error|506=Resources Unavailable|507=Request Initiated|508=Multiple Session Selection Unsupported
102 EAP-Key-Name UTF8String
103 Digest-Response UTF8String
104 Digest-Realm UTF8String
105 Digest-Nonce UTF8String
106 Digest-Response-Auth UTF8String
107 Digest-Nextnonce UTF8String
108 Digest-Method UTF8String
109 Digest-URI UTF8String
110 Digest-Qop UTF8String
111 Digest-Algorithm UTF8String
112 Digest-Entity-Body-Hash UTF8String
113 Digest-CNonce UTF8String
114 Digest-Nonce-Count UTF8String
115 Digest-Username UTF8String
116 Digest-Opaque UTF8String
117 Digest-Auth-Param UTF8String
118 Digest-AKA-Auts UTF8String
119 Digest-Domain UTF8String
120 Digest-Stale UTF8String
121 Digest-HA1 UTF8String
122 SIP-AOR UTF8String
123 Delegated-IPv6-Prefix OctetString
124 MIP6-Feature-Vector Unsigned64
125 MIP6-Home-Link-Prefix OctetString
126 Operator-Name OctetString
127 Location-Information OctetString
128 Location-Data OctetString
129 Basic-Location-Policy-Rules OctetString
130 Extended-Location-Policy-Rules OctetString
131 Location-Capable OctetString
132 Requested-Location-Info OctetString
133 Framed-Management-Protocol Integer32 1=SNMP|2=Web-based|3=NETCONF|4=FTP|5=TFTP|6=SFTP|7=RCP|8=SCP
134 Management-Transport-Protection Integer32 1=No-Protection|2=Integrity-Protection|3=Integrity-Confidentiality-Protection
135 Management-Policy-Id UTF8String
136 Management-Privilege-Level Integer32
137 PKM-SS-Cert OctetString
138 PKM-CA-Cert OctetString
139 PKM-Config-Settings OctetString
140 PKM-Cryptosuite-List OctetString
141 PPKM-SAID OctetString
142 PKM-SA-Descriptor OctetString
143 PKM-Auth-Key OctetString
192 Experimental-Use-192 OctetString
193 Experimental-Use-193 OctetString
194 Experimental-Use-194 OctetString
195 Experimental-Use-195 OctetString
196 Experimental-Use-196 OctetString
197 Experimental-Use-197 OctetString
198 Experimental-Use-198 OctetString
199 Experimental-Use-199 OctetString
200 Experimental-Use-200 OctetString
201 Experimental-Use-201 OctetString
202 Experimental-Use-202 OctetString
203 Experimental-Use-203 OctetString
204 Experimental-Use-204 OctetString
205 Experimental-Use-205 OctetString
206 Experimental-Use-206 OctetString
207 Experimental-Use-207 OctetString
208 Experimental-Use-208 OctetString
209 Experimental-Use-209 OctetString
210 Experimental-Use-210 OctetString
211 Experimental-Use-211 OctetString
212 Experimental-Use-212 OctetString
213 Experimental-Use-213 OctetString
214 Experimental-Use-214 OctetString
215 Experimental-Use-215 OctetString
216 Experimental-Use-216 OctetString
217 Experimental-Use-217 OctetString
218 Experimental-Use-218 OctetString
219 Experimental-Use-219 OctetString
220 Experimental-Use-220 OctetString
221 Experimental-Use-221 OctetString
222 Experimental-Use-222 OctetString
223 Experimental-Use-223 OctetString
224 Implementation-Specific-224 OctetString
225 Implementation-Specific-225 OctetString
226 Implementation-Specific-226 OctetString
227 Implementation-Specific-227 OctetString
228 Implementation-Specific-228 OctetString
229 Implementation-Specific-229 OctetString
230 Implementation-Specific-230 OctetString
231 Implementation-Specific-231 OctetString
232 Implementation-Specific-232 OctetString
233 Implementation-Specific-233 OctetString
234 Implementation-Specific-234 OctetString
235 Implementation-Specific-235 OctetString
236 Implementation-Specific-236 OctetString
237 Implementation-Specific-237 OctetString
238 Implementation-Specific-238 OctetString
239 Implementation-Specific-239 OctetString
240 Implementation-Specific-240 OctetString
241 Reserved-241 OctetString
242 Reserved-242 OctetString
243 Reserved-243 OctetString
244 Reserved-244 OctetString
245 Reserved-245 OctetString
246 Reserved-246 OctetString
247 Reserved-247 OctetString
248 Reserved-248 OctetString
249 Reserved-249 OctetString
250 Reserved-250 OctetString
251 Reserved-251 OctetString
252 Reserved-252 OctetString
253 Reserved-253 OctetString
254 Reserved-254 OctetString
255 Reserved-255 OctetString
257 Host-IP-Address Address
258 Auth-Application-Id ApplicationId
259 Acct-Application-Id ApplicationId
260 Vendor-Specific-Application-Id Grouped
261 Redirect-Host-Usage Integer32 0=Don't Care|1=All Session|2=All Realm|3=Realm and Application|4=All Application|5=All Host|6=ALL_USER
262 Redirect-Max-Cache-Time Unsigned32
263 Session-Id UTF8String
264 Origin-Host UTF8String
265 Supported-Vendor-Id Unsigned32
266 Vendor-Id Unsigned32
267 Firmware-Revision Unsigned32
268 Result-Code Integer32 1001=DIAMETER_MULTI_ROUND_AUTH|2001=DIAMETER_SUCCESS|2002=DIAMETER_LIMITED_SUCCESS|2003=DIAMETER_FIRST_REGISTRATION|2004=DIAMETER_SUBSEQUENT_REGISTRATION|2005=DIAMETER_UNREGISTERED_SERVICE|2006=DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED|2007=DIAMETER_SERVER_SELECTION|2008=DIAMETER_SUCCESS_AUTH_SENT_SERVER_NOT_STORED|2009=DIAMETER_SUCCESS_RELOCATE_HA|3001=DIAMETER_COMMAND_UNSUPPORTED|3002=DIAMETER_UNABLE_TO_DELIVER|3003=DIAMETER_REALM_NOT_SERVED|3004=DIAMETER_TOO_BUSY|3005=DIAMETER_LOOP_DETECTED|3006=DIAMETER_REDIRECT_INDICATION|3007=DIAMETER_APPLICATION_UNSUPPORTED|3008=DIAMETER_INVALID_HDR_BITS|3009=DIAMETER_INVALID_AVP_BITS|3010=DIAMETER_UNKNOWN_PEER|3011=DIAMETER_REALM_REDIRECT_INDICATION|4001=DIAMETER_AUTHENTICATION_REJECTED|4002=DIAMETER_OUT_OF_SPACE|4003=DIAMETER_ELECTION_LOST|4005=DIAMETER_ERROR_MIP_REPLY_FAILURE|4006=DIAMETER_ERROR_HA_NOT_AVAILABLE|4007=DIAMETER_ERROR_BAD_KEY|4008=DIAMETER_ERROR_MIP_FILTER_NOT_SUPPORTED|4010=DIAMETER_END_USER_SERVICE_DENIED|4011=DIAMETER_CREDIT_CONTROL_NOT_APPLICABLE|4012=DIAMETER_CREDIT_LIMIT_REACHED|4013=DIAMETER_USER_NAME_REQUIRED|4014=RESOURCE_FAILURE|4241=DIAMETER_END_USER_SERVICE_DENIED|5001=DIAMETER_AVP_UNSUPPORTED|5002=DIAMETER_UNKNOWN_SESSION_ID|5003=DIAMETER_AUTHORIZATION_REJECTED|5004=DIAMETER_INVALID_AVP_VALUE|5005=DIAMETER_MISSING_AVP|5006=DIAMETER_RESOURCES_EXCEEDED|5007=DIAMETER_CONTRADICTING_AVPS|5008=DIAMETER_AVP_NOT_ALLOWED|5009=DIAMETER_AVP_OCCURS_TOO_MANY_TIMES|5010=DIAMETER_NO_COMMON_APPLICATION|5011=DIAMETER_UNSUPPORTED_VERSION|5012=DIAMETER_UNABLE_TO_COMPLY|5013=DIAMETER_INVALID_BIT_IN_HEADER|5014=DIAMETER_INVALID_AVP_LENGTH|5015=DIAMETER_INVALID_MESSAGE_LENGTH|5016=DIAMETER_INVALID_AVP_BIT_COMBO|5017=DIAMETER_NO_COMMON_SECURITY|5018=DIAMETER_RADIUS_AVP_UNTRANSLATABLE|5024=DIAMETER_ERROR_NO_FOREIGN_HA_SERVICE|5025=DIAMETER_ERROR_END_TO_END_MIP_KEY_ENCRYPTION|5030=DIAMETER_USER_UNKNOWN|5031=DIAMETER_RATING_FAILED|5032=DIAMETER_ERROR_USER_UNKNOWN|5033=DIAMETER_ERROR_IDENTITIES_DONT_MATCH|5034=DIAMETER_ERROR_IDENTITY_NOT_REGISTERED|5035=DIAMETER_ERROR_ROAMING_NOT_ALLOWED|5036=DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED|5037=DIAMETER_ERROR_AUTH_SCHEME_NOT_SUPPORTED|5038=DIAMETER_ERROR_IN_ASSIGNMENT_TYPE|5039=DIAMETER_ERROR_TOO_MUCH_DATA|5040=DIAMETER_ERROR_NOT SUPPORTED_USER_DATA|5041=DIAMETER_ERROR_MIP6_AUTH_MODE|5042=UNKNOWN_BINDING_TEMPLATE_NAME|5043=BINDING_FAILURE|5044=MAX_BINDINGS_SET_FAILURE|5045=MAXIMUM_BINDINGS_REACHED_FOR_ENDPOINT|5046=SESSION_EXISTS|5047=INSUFFICIENT_CLASSIFIERS|5048=DIAMETER_ERROR_EAP_CODE_UNKNOWN|5241=DIAMETER_END_USER_NOT_FOUND
269 Product-Name UTF8String
270 Session-Binding Integer32 1=RE_AUTH|2=STR|3=Unassigned|4=ACCOUNTING
271 Session-Server-Failover Integer32 0=REFUSE_SERVICE|1=TRY_AGAIN|2=ALLOW_SERVICE|3=TRY_AGAIN_ALLOW_SERVICE
272 Multi-Round-Time-Out Unsigned32
273 Disconnect-Cause Integer32 0=REBOOTING|1=BUSY|2=DO_NOT_WANT_TO_TALK_TO_YOU
274 Auth-Request-Type Integer32 1=AUTHENTICATE_ONLY|2=AUTHORIZE_ONLY|3=AUTHORIZE_AUTHENTICATE
275 Alternate-Peer UTF8String
276 Auth-Grace-Period Unsigned32
277 Auth-Session-State Integer32 0=STATE_MAINTAINED|1=NO_STATE_MAINTAINED
278 Origin-State-Id Unsigned32
279 Failed-AVP Grouped
280 Proxy-Host UTF8String
281 Error-Message UTF8String
282 Route-Record UTF8String
283 Destination-Realm UTF8String
284 Proxy-Info Grouped
285 Re-Auth-Request-Type Integer32 0=AUTHORIZE_ONLY|1=AUTHORIZE_AUTHENTICATE
287 Accounting-Sub-Session-Id Unsigned64
291 Authorization-Lifetime Integer32
292 Redirect-Host UTF8String
293 Destination-Host UTF8String
294 Error-Reporting-Host UTF8String
295 Termination-Cause Integer32 1=DIAMETER_LOGOUT|2=DIAMETER_SERVICE_NOT_PROVIDED|3=DIAMETER_BAD_ANSWER|4=DIAMETER_ADMINISTRATIVE|5=DIAMETER_LINK_BROKEN|6=DIAMETER_AUTH_EXPIRED|7=DIAMETER_USER_MOVED|8=DIAMETER_SESSION_TIMEOUT|9=Unassigned|10=Unassigned|11=User Request|12=Lost Carrier|13=Lost Service|14=Idle Timeout|15=Session Timeout|16=Admin Reset|17=Admin Reboot|18=Port Error|19=NAS Error|20=NAS Request|21=NAS Reboot|22=Port Unneeded|23=Port Preempted|24=Port Suspended|25=Service Unavailable|26=Callback|27=User Error|28=Host Request|29=Supplicant Restart|30=Reauthentication Failure|31=Reauthentication Failure|32=Port Administratively Disabled
296 Origin-Realm UTF8String
297 Experimental-Result Grouped
298 Experimental-Result-Code Integer32 2001=DIAMETER_FIRST_REGISTRATION|2002=DIAMETER_SUBSEQUENT_REGISTRATION|2003=DIAMETER_UNREGISTERED_SERVICE|2004=DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED|2005=DIAMETER_SERVER_SELECTION(Deprecated value)|2021=DIAMETER_PDP_CONTEXT_DELETION_INDICATION|4100=DIAMETER_USER_DATA_NOT_AVAILABLE|4101=DIAMETER_PRIOR_UPDATE_IN_PROGRESS|4121=DIAMETER_ERROR_OUT_OF_RESOURCES|4141=DIAMETER_PCC_BEARER_EVENT|4142=DIAMETER_BEARER_EVENT|4143=DIAMETER_AN_GW_FAILED|4144=DIAMETER_PENDING_TRANSACTION|4181=DIAMETER_AUTHENTICATION_DATA_UNAVAILABLE|4182=DIAMETER_ERROR_CAMEL_SUBSCRIPTION_PRESENT|4201=DIAMETER_ERROR_ABSENT_USER|4221=DIAMETER_ERROR_UNREACHABLE_USER|4222=DIAMETER_ERROR_SUSPENDED_USER|4223=DIAMETER_ERROR_DETACHED_USER|4224=DIAMETER_ERROR_POSITIONING_DENIED|4225=DIAMETER_ERROR_POSITIONING_FAILED|4226=DIAMETER_ERROR_UNKNOWN_UNREACHABLE LCS_CLIENT|4241=DIAMETER_ERROR_NO_AVAILABLE_POLICY_COUNTERS LCS_CLIENT|4261=REQUESTED_SERVICE_TEMPORARILY_NOT_AUTHORIZED|5001=DIAMETER_ERROR_USER_UNKNOWN|5002=DIAMETER_ERROR_IDENTITIES_DONT_MATCH|5003=DIAMETER_ERROR_IDENTITY_NOT_REGISTERED|5004=DIAMETER_ERROR_ROAMING_NOT_ALLOWED|5005=DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED|5006=DIAMETER_ERROR_AUTH_SCHEME_NOT_SUPPORTED|5007=DIAMETER_ERROR_IN_ASSIGNMENT_TYPE|5008=DIAMETER_ERROR_TOO_MUCH_DATA|5009=DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA|5010=DIAMETER_MISSING_USER_ID|5011=DIAMETER_ERROR_FEATURE_UNSUPPORTED|5012=DIAMETER_ERROR_SERVING_NODE_FEATURE_UNSUPPORTED|5041=DIAMETER_ERROR_USER_NO_WLAN_SUBSCRIPTION|5042=DIAMETER_ERROR_W-APN_UNUSED_BY_USER|5043=DIAMETER_ERROR_W-DIAMETER_ERROR_NO_ACCESS_INDEPENDENT_SUBSCRIPTION|5044=DIAMETER_ERROR_USER_NO_W-APN_SUBSCRIPTION|5045=DIAMETER_ERROR_UNSUITABLE_NETWORK|5061=INVALID_SERVICE_INFORMATION|5062=FILTER_RESTRICTIONS|5063=REQUESTED_SERVICE_NOT_AUTHORIZED|5064=DUPLICATED_AF_SESSION|5065=IP-CAN_SESSION_NOT_AVAILABLE|5066=UNAUTHORIZED_NON_EMERGENCY_SESSION|5067=UNAUTHORIZED_SPONSORED_DATA_CONNECTIVITY|5068=TEMPORARY_NETWORK_FAILURE|5100=DIAMETER_ERROR_USER_DATA_NOT_RECOGNIZED|5101=DIAMETER_ERROR_OPERATION_NOT_ALLOWED|5102=DIAMETER_ERROR_USER_DATA_CANNOT_BE_READ|5103=DIAMETER_ERROR_USER_DATA_CANNOT_BE_MODIFIED|5104=DIAMETER_ERROR_USER_DATA_CANNOT_BE_NOTIFIED|5105=DIAMETER_ERROR_TRANSPARENT_DATA_OUT_OF_SYNC|5106=DIAMETER_ERROR_SUBS_DATA_ABSENT|5107=DIAMETER_ERROR_NO_SUBSCRIPTION_TO_DATA|5108=DIAMETER_ERROR_DSAI_NOT_AVAILABLE|5120=DIAMETER_ERROR_START_INDICATION|5121=DIAMETER_ERROR_STOP_INDICATION|5122=DIAMETER_ERROR_UNKNOWN_MBMS_BEARER_SERVICE|5123=DIAMETER_ERROR_SERVICE_AREA|5140=DIAMETER_ERROR_INITIAL_PARAMETERS|5141=DIAMETER_ERROR_TRIGGER_EVENT|5142=DIAMETER_PCC_RULE_EVENT|5143=DIAMETER_ERROR_BEARER_NOT_AUTHORIZED|5144=DIAMETER_ERROR_TRAFFIC_MAPPING_INFO_REJECTED|5145=DIAMETER_QOS_RULE_EVENT|5146=DIAMETER_ERROR_TRAFFIC_MAPPING_INFO_REJECTED|5147=DIAMETER_ERROR_CONFLICTING_REQUEST|5148=DIAMETER_ADC_RULE_EVENT|5149=DIAMETER_ERROR_NBIFOM_NOT_AUTHORIZED|5401=DIAMETER_ERROR_IMPI_UNKNOWN|5402=DIAMETER_ERROR_NOT_AUTHORIZED|5403=DIAMETER_ERROR_TRANSACTION_IDENTIFIER_INVALID|5420=DIAMETER_ERROR_UNKNOWN_EPS_SUBSCRIPTION|5421=DIAMETER_ERROR_RAT_NOT_ALLOWED|5422=DIAMETER_ERROR_EQUIPMENT_UNKNOWN|5423=DIAMETER_ERROR_UNKNOWN_SERVING_NODE|5450=DIAMETER_ERROR_USER_NO_NON_3GPP_SUBSCRIPTION|5451=DIAMETER_ERROR_USER_NO_APN_SUBSCRIPTION|5452=DIAMETER_ERROR_RAT_TYPE_NOT_ALLOWED|5453=DIAMETER_ERROR_LATE_OVERLAPPING_REQUEST|5454=DIAMETER_ERROR_TIMED_OUT_REQUEST|5470=DIAMETER_ERROR_SUBSESSION|5471=DIAMETER_ERROR_ONGOING_SESSION_ESTABLISHMENT|5490=DIAMETER_ERROR_UNAUTHORIZED_REQUESTING_NETWORK|5510=DIAMETER_ERROR_UNAUTHORIZED_REQUESTING_ENTITY|5511=DIAMETER_ERROR_UNAUTHORIZED_SERVICE|5512=DIAMETER_ERROR_REQUESTED_RANGE_IS_NOT ALLOWED|5513=DIAMETER_ERROR_CONFIGURATION_EVENT_STORAGE_NOT_SUCCESSFUL|5514=DIAMETER_ERROR_CONFIGURATION_EVENT_NON_EXISTANT|5515=DIAMETER_ERROR_SCEF_REFERENCE_ID_UNKNOWN|5530=DIAMETER_ERROR_INVALID_SME_ADDRESS|5531=DIAMETER_ERROR_SC_CONGESTION|5532=DIAMETER_ERROR_SM_PROTOCOL|5533=DIAMETER_ERROR_TRIGGER_REPLACE_FAILURE|5534=DIAMETER_ERROR_TRIGGER_RECALL_FAILURE|5535=DIAMETER_ERROR_ORIGINAL_MESSAGE_NOT_PENDING|5550=DIAMETER_ERROR_ABSENT_USER|5551=DIAMETER_ERROR_USER_BUSY_FOR_MT_SMS|5552=DIAMETER_ERROR_FACILITY_NOT_SUPPORTED|5553=DIAMETER_ERROR_ILLEGAL_USER|5554=DIAMETER_ERROR_ILLEGAL_EQUIPMENT|5555=DIAMETER_ERROR_SM_DELIVERY_FAILURE|5556=DIAMETER_ERROR_SERVICE_NOT_SUBSCRIBED|5557=DIAMETER_ERROR_SERVICE_BARRED|5558=DIAMETER_ERROR_MWD_LIST_FULL|5570=DIAMETER_ERROR_UNKNOWN_POLICY_COUNTERS|5590=DIAMETER_ERROR_ORIGIN_ALUID_UNKNOWN|5591=DIAMETER_ERROR_TARGET_ALUID_UNKNOWN|5592=DIAMETER_ERROR_PFID_UNKNOWN|5593=DIAMETER_ERROR_APP_REGISTER_REJECT|5594=DIAMETER_ERROR_PROSE_MAP_REQUEST_DISALLOWED|5595=DIAMETER_ERROR_MAP_REQUEST_REJECT|5596=DIAMETER_ERROR_REQUESTING_RPAUID_UNKNOWN|5597=DIAMETER_ERROR_UNKNOWN_OR_INVALID_TARGET_SET|5598=DIAMETER_ERROR_MISSING_APPLICATION_DATA|5599=DIAMETER_ERROR_AUTHORIZATION_REJECT|5600=DIAMETER_ERROR_DISCOVERY_NOT_PERMITTED|5601=DIAMETER_ERROR_TARGET_RPAUID_UNKNOWN|5602=DIAMETER_ERROR_INVALID_APPLICATION_DATA|5610=DIAMETER_ERROR_UNKNOWN_PROSE_SUBSCRIPTION|5611=PROSE_NOT_ALLOWED|5612=DIAMETER_ERROR_UE_LOCATION_UNKNOWN|5630=DIAMETER_ERROR_NO_ASSOCIATED_DISCOVERY_FILTER|5631=DIAMETER_ERROR_ANNOUNCING_UNAUTHORIZED_IN_PLMN|5632=DIAMETER_ERROR_INVALID_APPLICATION_CODE|5633=DIAMETER_ERROR_PROXIMITY_UNAUTHORIZED|5634=DIAMETER_ERROR_PROXIMITY_REJECTED|5635=DIAMETER_ERROR_NO_PROXIMITY_REQUEST|5636=DIAMETER_ERROR_UNAUTHORIZED_SERVICE_IN_THIS_PLMN|5637=DIAMETER_ERROR_PROXIMITY_CANCELLED|5638=DIAMETER_ERROR_INVALID_TARGET_PDUID|5639=DIAMETER_ERROR_INVALID_TARGET_RPAUID|5640=DIAMETER_ERROR_NO_ASSOCIATED_RESTRICTED_CODE|5641=DIAMETER_ERROR_INVALID_DISCOVERY_TYPE|5650=DIAMETER_ERROR_REQUESTED_LOCATION_NOT_SERVED|5651=DIAMETER_ERROR_INVALID_EPS_BEARER|5652=DIAMETER_ERROR_NIDD_CONFIGURATION_NOT_AVAILABLE|5653=DIAMETER_ERROR_USER_TEMPORARILY_UNREACHABLE|5670=DIAMETER_ERROR_UNKNKOWN_DATA|5671=DIAMETER_ERROR_REQUIRED_KEY_NOT_PROVIDED|5690=DIAMETER_ERROR_UNKNOWN_V2X_SUBSCRIPTION|5691=DIAMETER_ERROR_V2X_NOT_ALLOWED
299 Inband-Security-Id Integer32 0=NO_INBAND_SECURITY|1=TLS
300 E2E-Sequence Grouped
301 DRMP Integer32 0=PRIORITY_0|1=PRIORITY_1|2=PRIORITY_2|3=PRIORITY_3|4=PRIORITY_4|5=PRIORITY_5|6=PRIORITY_6|7=PRIORITY_7|8=PRIORITY_8|9=PRIORITY_9|10=PRIORITY_10|11=PRIORITY_11|12=PRIORITY_12|13=PRIORITY_13|14=PRIORITY_14|15=PRIORITY_15
318 MIP-FA-to-HA-SPI Unsigned32
319 MIP-FA-to-MN-SPI Unsigned32
320 MIP-Reg-Request OctetString
321 MIP-Reg-Reply OctetString
322 MIP-MN-AAA-Auth Grouped
323 MIP-HA-to-FA-SPI Unsigned32
325 MIP-MN-to-FA-MSA Grouped
326 MIP-FA-to-MN-MSA Grouped
328 MIP-FA-to-HA-MSA Grouped
329 MIP-HA-to-FA-MSA Grouped
331 MIP-MN-to-HA-MSA Grouped
332 MIP-HA-to-MN-MSA Grouped
333 MIP-Mobile-Node-Address Address
334 MIP-Home-Agent-Address Address
335 MIP-Nonce OctetString
336 MIP-Candidate-Home-Agent-Host UTF8String
337 MIP-Feature-Vector Integer32 1=Mobile-Node-Home-Address-Requested|2=Home-Address-Allocatable-Only-in-Home-Realm|4=Home-Agent-Requested|8=Foreign-Home-Agent-Available|16=MN-HA-Key-Request|32=MN-FA-Key-Request|64=FA-HA-Key-Request|128=Home-Agent-In-Foreign-Network|256=Co-Located-Mobile-Node
338 MIP-Auth-Input-Data-Length Unsigned32
339 MIP-Authenticator-Length Unsigned32
340 MIP-Authenticator-Offset Unsigned32
341 MIP-MN-AAA-SPI Unsigned32
342 MIP-Filter-Rule UTF8String
343 MIP-Session-Key OctetString
344 MIP-FA-Challenge OctetString
345 MIP-Algorithm-Type Integer32 2=HMAC-SHA-1
346 MIP-Replay-Mode Integer32 1=None|2=Timestamps|3=Nonces
347 MIP-Originating-Foreign-AAA Grouped
348 MIP-Home-Agent-Host Grouped
363 Accounting-Input-Octets Unsigned64
364 Accounting-Output-Octets Unsigned64
365 Accounting-Input-Packets Unsigned64
366 Accounting-Output-Packets Unsigned64
367 MIP-MSA-Lifetime Unsigned32
368 SIP-Accounting-Information Grouped
369 SIP-Accounting-Server-URI UTF8String
370 SIP-Credit-Control-Server-URI UTF8String
371 SIP-Server-URI UTF8String
372 SIP-Server-Capabilities Grouped
373 SIP-Mandatory-Capability Unsigned32
374 SIP-Optional-Capability Unsigned32
375 SIP-Server-Assignment-Type Integer32 0=NO_ASSIGNMENT|1=REGISTRATION|2=RE_REGISTRATION|3=UNREGISTERED_USER|4=TIMEOUT_DEREGISTRATION|5=USER_DEREGISTRATION|6=TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME|7=USER_DEREGISTRATION_STORE_SERVER_NAME|8=ADMINISTRATIVE_DEREGISTRATION|9=AUTHENTICATION_FAILURE|10=AUTHENTICATION_TIMEOUT|11=DEREGISTRATION_TOO_MUCH_DATA
376 SIP-Auth-Data-Item Grouped
377 SIP-Authentication-Scheme Integer32 0=DIGEST
378 SIP-Item-Number Unsigned32
379 SIP-Authenticate Grouped
380 SIP-Authorization Grouped
381 SIP-Authentication-Info Grouped
382 SIP-Number-Auth-Items Unsigned32
383 SIP-Deregistration-Reason Grouped
384 SIP-Reason-Code Integer32 0=PERMANENT_TERMINATION|1=NEW_SIP_SERVER_ASSIGNED|2=SIP_SERVER_CHANGE|3=REMOVE_SIP_SERVER
385 SIP-Reason-Info UTF8String
386 SIP-Visited-Network-Id UTF8String
387 SIP-User-Authorization-Type Integer32 0=REGISTRATION|1=DEREGISTRATION|2=REGISTRATION_AND_CAPABILITIES
388 SIP-Supported-User-Data-Type UTF8String
389 SIP-User-Data Grouped
390 SIP-User-Data-Type UTF8String
391 SIP-User-Data-Contents OctetString
392 SIP-User-Data-Already-Available Integer32 0=USER_DATA_NOT_AVAILABLE|1=USER_DATA_ALREADY_AVAILABLE
393 SIP-Method UTF8String
400 NAS-Filter-Rule UTF8String
401 Tunneling Grouped
402 CHAP-Auth Grouped
403 CHAP-Algorithm Integer32 5=CHAP with MD5
404 CHAP-Ident OctetString
405 CHAP-Response OctetString
406 Accounting-Auth-Method Integer32 1=PAP|2=CHAP|3=MS-CHAP-1|4=MS-CHAP-2|5=EAP|6=Undefined|7=None
407 QoS-Filter-Rule UTF8String
408 Origin-AAA-Protocol Integer32 1=RADIUS
411 CC-Correlation-Id OctetString
412 CC-Input-Octets Unsigned64
413 CC-Money Grouped
414 CC-Output-Octets Unsigned64
415 CC-Request-Number Unsigned32
416 CC-Request-Type Integer32 1=INITIAL_REQUEST|2=UPDATE_REQUEST|3=TERMINATION_REQUEST|4=EVENT_REQUEST
417 CC-Service-Specific-Units Unsigned64
418 CC-Session-Failover Integer32 0=FAILOVER_NOT_SUPPORTED|1=FAILOVER_SUPPORTED
419 CC-Sub-Session-Id Unsigned64
420 CC-Time Unsigned32
421 CC-Total-Octets Unsigned64
422 Check-Balance-Result Integer32 0=ENOUGH_CREDIT|1=NO_CREDIT
423 Cost-Information Grouped
424 Cost-Unit UTF8String
425 Currency-Code Unsigned32
426 Credit-Control Integer32 0=CREDIT_AUTHORIZATION|1=RE_AUTHORIZATION
427 Credit-Control-Failure-Handling Integer32 0=TERMINATE|1=CONTINUE|2=RETRY_AND_TERMINATE
428 Direct-Debiting-Failure-Handling Integer32 0=TERMINATE_OR_BUFFER|1=CONTINUE
429 Exponent Integer32
430 Final-Unit-Indication Grouped
431 Granted-Service-Unit Grouped
432 Rating-Group Unsigned32
433 Redirect-Address-Type Integer32 0=IPV4_ADDRESS|1=IPV6_ADDRESS|2=URL|3=SIP_URI
434 Redirect-Server Grouped
435 Redirect-Server-Address UTF8String
436 Requested-Action Integer32 0=DIRECT_DEBITING|1=REFUND_ACCOUNT|2=CHECK_BALANCE|3=PRICE_ENQUIRY
437 Requested-Service-Unit Grouped
438 Restriction-Filter-Rule UTF8String
439 Service-Identifier Unsigned32
440 Service-Parameter-Info Grouped
441 Service-Parameter-Type Unsigned32
442 Service-Parameter-Value OctetString
443 Subscription-Id Grouped
444 Subscription-Id-Data UTF8String
445 Unit-Value Grouped
446 Used-Service-Unit Grouped
447 Value-Digits Integer64
448 Validity-Time Unsigned32
449 Final-Unit-Action Integer32 0=TERMINATE|1=REDIRECT|2=RESTRICT_ACCESS
450 Subscription-Id-Type Integer32 0=END_USER_E164|1=END_USER_IMSI|2=END_USER_SIP_URI|3=END_USER_NAI|4=END_USER_PRIVATE
451 Tariff-Time-Change Time
452 Tariff-Change-Usage Integer32 0=UNIT_BEFORE_TARIFF_CHANGE|1=UNIT_AFTER_TARIFF_CHANGE|2=UNIT_INDETERMINATE
453 G-S-U-Pool-Identifier Unsigned32
454 CC-Unit-Type Integer32 0=TIME|1=MONEY|2=TOTAL-OCTETS|3=INPUT-OCTETS|4=OUTPUT-OCTETS|5=SERVICE-SPECIFIC-UNITS
455 Multiple-Services-Indicator Integer32 0=MULTIPLE_SERVICES_NOT_SUPPORTED|1=MULTIPLE_SERVICES_SUPPORTED
456 Multiple-Services-Credit-Control Grouped
457 G-S-U-Pool-Reference Grouped
458 User-Equipment-Info Grouped
459 User-Equipment-Info-Type Integer32 0=IMEISV|1=MAC|2=EUI64|3=MODIFIED_EUI64
460 User-Equipment-Info-Value OctetString
461 Service-Context-Id UTF8String
462 EAP-Payload OctetString
463 EAP-Reissued-Payload OctetString
464 EAP-Master-Session-Key OctetString
465 Accounting-EAP-Auth-Method Unsigned64
480 Accounting-Record-Type Integer32 1=Event Record|2=Start Record|3=Interim Record|4=Stop Record
483 Accounting-Realtime-Required Integer32 0=Reserved|1=DELIVER_AND_GRANT|2=GRANT_AND_STORE|3=GRANT_AND_LOSE
485 Accounting-Record-Number Unsigned32
486 MIP6-Agent-Info Grouped
487 MIP-Careof-Address Address
488 MIP-Authenticator OctetString
489 MIP-MAC-Mobility-Data OctetString
490 MIP-Timestamp OctetString
491 MIP-MN-HA-SPI Unsigned32
492 MIP-MN-HA-MSA Grouped
493 Service-Selection UTF8String
494 MIP6-Auth-Mode Integer32 0=Reserved|1=IP6_AUTH_MN_AAA
495 TMOD-1 Grouped
496 Token-Rate Float32
497 Bucket-Depth Float32
498 Peak-Traffic-Rate Float32
499 Minimum-Policed-Unit Unsigned32
500 Maximum-Packet-Size Unsigned32
501 TMOD-2 Grouped
502 Bandwidth Float32
503 PHB-Class Unsigned32
504 PMIP6-DHCP-Server-Address Address
505 PMIP6-IPv4-Home-Address Address
506 Mobile-Node-Identifier UTF8String
507 Service-Configuration Grouped
508 QoS-Resources Grouped
509 Filter-Rule Grouped
510 Filter-Rule-Precedence Unsigned32
511 Classifier Grouped
512 Classifier-ID OctetString
513 Protocol Integer32 6=TCP Transmission Control|17=UDP User Datagram|132=SCTP Stream Control Transmission Protocol
514 Direction Integer32 0=IN|1=OUT|2=BOTH
515 From-Spec Grouped
516 To-Spec Grouped
517 Negated Integer32 0=False|1=True
518 IP-Address Address
519 IP-Address-Range Grouped
520 IP-Address-Start Address
521 IP-Address-End Address
522 IP-Address-Mask Grouped
523 IP-Bit-Mask-Width Unsigned32
524 MAC-Address OctetString
525 MAC-Address-Mask Grouped
526 MAC-Address-Mask-Pattern OctetString
527 EUI64-Address OctetString
528 EUI64-Address-Mask Grouped
529 EUI64-Address-Mask-Pattern OctetString
530 Port Integer32
531 Port-Range Grouped
532 Port-Start Integer32
533 Port-End Integer32
534 Use-Assigned-Address Integer32 0=False|1=True
535 Diffserv-Code-Point Integer32 0=CS0|8=CS1|10=AF11|12=AF12|14=AF13|16=CS2|18=AF21|20=AF22|22=AF23|24=CS3|26=AF31|28=AF32|30=AF33|32=CS4|34=AF41|36=AF42|38=AF43|40=CS5|44=VOICE-ADMIT|46=EF|48=CS6|56=CS7
536 Fragmentation-Flag Integer32 0=Don't Fragment (DF)|1=More Fragments (MF)
537 IP-Option Grouped
538 IP-Option-Type Integer32 0=End of Options List|1=No Operation|7=Record Route|10=Experimental Measurement|11=MTU Probe|12=MTU Reply|15=ENCODE|25=Quick-Start|30=RFC3692-style Experiment|68=Time Stamp|82=Traceoute|94=RFC3692-style Experiment|130=Security|131=Loose Source Route|133=Extended Security|134=Commercial Security|136=Stream ID|137=Strict Source Route|142=Experimental Access Control|144=IMI Traffic Descriptor|145=Extended Internet Protocol|147=Address Extension|148=Router Alert|149=Selective Directed Broadcast|151=Dynamic Packet State|152=Upstream Multicast Pkt.|158=RFC3692-style Experiment|205=Experimental Flow Control|222=RFC3692-style Experiment
539 IP-Option-Value OctetString
540 TCP-Option Grouped
541 TCP-Option-Type Integer32 0=End of Option List|1=No-Operation|2=Maximum Segment Size|3=Window Scale|4=SACK Permitted|5=SACK|6=Echo|7=Echo Reply|8=Timestamps|9=Partial Order Connection Permitted|10=Partial Order Service Profile|11=CC|12=CC.NEW|13=CC.ECHO|14=TCP Alternate Checksum Request|15=TCP Alternate Checksum Data|16=Skeeter|17=Bubba|18=Trailer Checksum Option|19=MD5 Signature Option|20=SCPS Capabilities|21=Selective Negative Acknowledgements|22=Record Boundaries|23=Corruption experienced|24=SNAP|26=TCP Compression Filter|27=Quick-Start Response|28=User Timeout Option|29=TCP Authentication Option (TCP-AO)|30=Multipath TCP (MPTCP)|34=TCP Fast Open Cookie|253=RFC3692-style Experiment 1|254=RFC3692-style Experiment 2
542 TCP-Option-Value OctetString
543 TCP-Flags Grouped
544 TCP-Flag-Type Unsigned32
545 ICMP-Type Grouped
546 ICMP-Type-Number Integer32 0=Echo Reply|3=Destination Unreachable|4=Source Quench|5=Redirect|6=Alternate Host Address|8=Echo|9=Router Advertisement|10=Router Solicitation|11=Time Exceeded|12=Parameter Problem|13=Timestamp|14=Timestamp Reply|15=Information Request|16=Information Reply|17=Address Mask Request|18=Address Mask Reply|19=Reserved (for Security)|30=Traceroute|31=Datagram Conversion Error|32=Mobile Host Redirect|33=IPv6 Where-Are-You|34=IPv6 I-Am-Here|35=Mobile Registration Request|36=Mobile Registration Reply|37=Domain Name Request|38=Domain Name Reply|39=SKIP|40=Photurius|41=ICMP messages utilized by experimental mobility protocols such as Seamoby|42=Extended Echo Request|43=Extended Echo Reply|253=RFC3692-style Experiment 1|254=RFC3692-style Experiment 2
547 ICMP-Code Integer32
548 ETH-Option Grouped
549 ETH-Proto-Type Grouped
550 ETH-Ether-Type OctetString
551 ETH-SAP OctetString
552 VLAN-ID-Range Grouped
553 S-VID-Start Unsigned32
554 S-VID-End Unsigned32
555 C-VID-Start Unsigned32
556 C-VID-End Unsigned32
557 User-Priority-Range Grouped
558 Low-User-Priority Unsigned32
559 High-User-Priority Unsigned32
560 Time-Of-Day-Condition Grouped
561 Time-Of-Day-Start Unsigned32
562 Time-Of-Day-End Unsigned32
563 Day-Of-Week-Mask Integer32 0=SUNDAY|2=MONDAY|4=TUESDAY|8=WEDNESDAY|16=THURSDAY|32=FRIDAY|64=SATURDAY
564 Day-Of-Month-Mask Integer32
565 Month-Of-Year-Mask Integer32 0=JANUARY|2=FEBRUARY|4=MARCH|8=APRIL|16=MAY|32=JUNE|64=JULY|128=AUGUST|256=SEPTEMBER|512=OCTOBER|1024=NOVEMBER|2048=DECEMBER
566 Absolute-Start-Time Time
567 Absolute-Start-Fractional-Seconds Unsigned32
568 Absolute-End-Time Time
569 Absolute-End-Fractional-Seconds Unsigned32
570 Timezone-Flag Integer32 0=UTC|1=LOCAL|2=OFFSET
571 Timezone-Offset Integer32
572 Treatment-Action Integer32 0=Drop|1=Shape|2=Mark|3=Permit
573 QoS-Profile-Id Unsigned32
574 QoS-Profile-Template Grouped
575 QoS-Semantics Integer32 0=QoS-Desired|1=QoS-Available|2=QoS-Delivered|3=Minimum-QoS|4=QoS-Authorized
576 QoS-Parameters Grouped
577 Excess-Treatment Grouped
620 Redirect-Realm UTF8String
621 OC-Supported-Features Grouped
622 OC-Feature-Vector Unsigned64
623 OC-OLR Grouped
624 OC-Sequence-Number Unsigned64
625 OC-Validity-Duration Unsigned32
626 OC-Report-Type Integer32 0=HOST_REPORT|1=REALM_REPORT|2=PEER_REPORT
627 OC-Reduction-Percentage Unsigned32
648 OC-Peer-Algo Unsigned64
649 SourceID UTF8String
650 Load Grouped
651 Load-Type Integer32 0=HOST|1=PEER
652 Load-Value Unsigned64
653 User-Equipment-Info-Extension Grouped
654 User-Equipment-Info-IMEISV OctetString
655 User-Equipment-Info-MAC OctetString
656 User-Equipment-Info-EUI64 OctetString
657 User-Equipment-Info-ModifiedEUI64 OctetString
658 User-Equipment-Info-IMEI OctetString
1008 S-CSCF-Name-Originating OctetString
1009 S-CSCF-Name-Terminating OctetString
1012 SIP-Server-Name OctetString`;
