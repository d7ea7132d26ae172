# An app with every part of Rails that has side effects. With WITHOUT_GEM it is the same app, without the gem.
require "securerandom"
require "tmpdir"
require "rails"
%w[action_controller/railtie active_record/railtie active_job/railtie action_mailer/railtie active_storage/engine
   action_cable/engine].each { |part| require part }
require "bcrypt"
require "rack/attack"
require "sidekiq"
require "validated_form" unless ENV["WITHOUT_GEM"]

FOLDER = Dir.mktmpdir
at_exit { FileUtils.remove_entry(FOLDER) }
ENV["DATABASE_URL"] ||= "sqlite3:#{FOLDER}/db.sqlite?timeout=500"

require_relative "renewing_middleware"

class App < Rails::Application
  config.load_defaults Rails::VERSION::STRING.to_f
  config.root = FOLDER
  config.eager_load = false
  config.logger = Logger.new($stderr)
  config.log_level = :error
  config.secret_key_base = SecureRandom.hex(32)
  config.cache_store = :memory_store
  config.session_store ENV.fetch("SESSION", "cookie_store").to_sym, key: "session"
  config.middleware.use RenewingMiddleware
  config.action_controller.allow_forgery_protection = false
  config.active_job.queue_adapter = :inline
  config.action_mailer.delivery_method = :test
  config.active_storage.service_configurations = { disk: { service: "Disk", root: "#{FOLDER}/files" } }
  config.active_storage.service = :disk
  config.active_storage.analyzers = []
end
App.initialize!
ActionCable.server.config.cable = { "adapter" => "test" }

%w[models controllers undoing].each { |file| require_relative file }
App.routes.draw do
  %w[bare forgetful streaming undoing].each do |name|
    actions = "#{name}_controller".camelize.constantize.action_methods
    actions.each { |action| post "#{name}/#{action}", to: "#{name}##{action}" }
  end
  %w[show calls write forget].each { |action| get action, to: "state##{action}" }
end
run App
